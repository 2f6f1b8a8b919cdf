"""The Basic module that gives Calc the names of the cell functions."""

from xlfad.cells import functions
from xlfad.hosts.installation import SIGNATURE

MODULE = "xlfad"
SYSTEM_PYTHON = "/usr/bin/python3"  # the one that a Linux distribution's LibreOffice is built for
UNREACHED = "LibreOffice cannot run xlfad's Python script. Run xlfad doctor --libreoffice, then restart LibreOffice."

_RUNTIME = f"""\
' {SIGNATURE}, which replaces it. Keep your own macros in another module.
Option Compatible
Option Explicit

' Only a Global keeps its value from one call to the next.
Global xlfadBridge As Object
Global xlfadFailedAt As Double

Private Function XlfadInside() As Object
    Dim factory As Object
    On Error GoTo failed
    factory = CreateUnoService("com.sun.star.script.provider.MasterScriptProviderFactory")
    XlfadInside = factory.createScriptProvider("").getScript( _
        "vnd.sun.star.script:xlfad|bridge.py$call?language=Python&location=user")
failed:
End Function

' LibreOffice's own Python does not start while a virtual environment is active. relay.py says more.
Private Function XlfadOutside() As Object
    Dim relay As String, pipe As String, script As Object, attempt As Integer
    On Error GoTo failed
    relay = CreateUnoService("com.sun.star.util.PathSubstitution").substituteVariables("$(user)", True)
    relay = ConvertFromURL(relay & "/Scripts/python/xlfad/relay.py")
    If Not (FileExists(relay) And FileExists("{SYSTEM_PYTHON}")) Then Exit Function
    pipe = CreateUnoService("com.sun.star.io.TempFile").Uri
    pipe = "xlfad" & Replace(Right(pipe, 16), "/", "") & GetSystemTicks()
    Shell("{SYSTEM_PYTHON}", 0, "-I " & Chr(34) & relay & Chr(34) & " " & pipe, False)
    For attempt = 1 To 100
        Shell("/bin/sleep", 0, "0.1", True) ' Wait would let Calc go on, and call again
        script = XlfadAt(pipe)
        If Not IsNull(script) Then Exit For
    Next attempt
    script.initialize(Array(GetDefaultContext()))
    XlfadOutside = script
failed:
End Function

Private Function XlfadAt(pipe As String) As Object
    On Error GoTo failed
    XlfadAt = CreateUnoService("com.sun.star.bridge.UnoUrlResolver").resolve("uno:pipe,name=" & pipe & ";urp;xlfad")
failed:
End Function

' After a failure there is a pause, so that a sheet of a thousand cells does not try a thousand times.
Private Sub XlfadConnect()
    If Abs(CDbl(Now) - xlfadFailedAt) * 86400 < 30 Then Exit Sub
    xlfadBridge = XlfadInside()
    If IsNull(xlfadBridge) Then xlfadBridge = XlfadOutside()
    If IsNull(xlfadBridge) Then xlfadFailedAt = CDbl(Now)
End Sub

Private Function XlfadCall(functionName As String, arguments As Variant) As Variant
    Dim reply As Variant, cells As Variant, row As Long, column As Long
    On Error GoTo failed
    If IsNull(xlfadBridge) Then XlfadConnect
    reply = xlfadBridge.invoke(Array(functionName, arguments), Array(), Array())
    If IsEmpty(reply) Then GoTo failed
    If IsArray(reply) Then
        Dim table(UBound(reply), UBound(reply(0))) As Variant
        For row = 0 To UBound(reply)
            cells = reply(row)
            For column = 0 To UBound(cells)
                table(row, column) = cells(column)
            Next column
        Next row
        XlfadCall = table
    Else
        XlfadCall = reply
    End If
    Exit Function
failed:
    ' CVErr would give text. Calc makes #VALUE! of an array with three dimensions.
    Dim noValue(0, 0, 0) As Variant
    XlfadCall = noValue
    If functionName = "FAD_STATUS" Then XlfadCall = "{UNREACHED}"
End Function
"""

# Calc shows no argument names for Basic, and a fixed list would drop surplus arguments without a word.
_WRAPPER = """
Function {name}(ParamArray arguments()) As Variant
    {name} = XlfadCall("{name}", arguments)
End Function
"""


def source() -> str:
    """The module's text."""
    return _RUNTIME + "".join(_WRAPPER.format(name=name) for name in functions())
