"""An equation as a tree, traced from a plain numpy function, and what is generated from that tree."""
