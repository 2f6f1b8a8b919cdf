' Binds a workbook's FAD_ formulas to this add-in. A colleague's Excel saved them with the path of their own add-in,
' and xlfad writes them with none.
Option Explicit
Option Private Module

Private stuck As String
Private wasChanged As Boolean

' Returns "" if the workbook is bound or calls nothing of xlfad's, and else what to tell the user.
Public Function XlfadRebindWorkbook(ByVal book As Workbook) As String
    Dim isBound As Boolean, links As Collection, defined As Collection, found As Collection, sheet As Worksheet
    Dim state As String, untouched As String
    wasChanged = False
    If book.IsAddin Then Exit Function
    Set links = New Collection
    isBound = CollectLinks(book, links)
    Set defined = CallingNames(book)
    Set found = New Collection
    For Each sheet In book.Worksheets
        If MayCallXlfad(sheet) Then CollectCells sheet, isBound, found
    Next sheet
    If links.Count + defined.Count + found.Count = 0 Then Exit Function

    ' Entered again with no Python, the formulas would lose their stored results.
    untouched = book.Name & " is left as it was, and its FAD_ formulas may not follow a change. "
    state = XlfadStatus()
    If state <> "${working}" Then
        XlfadRebindWorkbook = untouched & state
    ElseIf Not XlfadPauseAutoSave(book) Then
        XlfadRebindWorkbook = untouched & "Switch AutoSave off, then go to another workbook and back."
    Else
        Bind book, links, defined, found
        If stuck <> "" Then
            XlfadRebindWorkbook = "xlfad could not connect " & stuck & " in " & book.Name & ", and perhaps more, " & _
                "to this add-in. Unprotect the sheet, save and reopen the workbook, or enter the formula again."
        End If
    End If
End Function

' Whether the last attempt changed nothing.
Public Function XlfadLeftAlone() As Boolean
    XlfadLeftAlone = Not wasChanged
End Function

Private Sub Bind(ByVal book As Workbook, ByVal links As Collection, ByVal defined As Collection, ByVal found As Collection)
    Dim item As Variant, calculation As Long, hadEvents As Boolean, wasSaved As Boolean
    wasSaved = book.Saved
    hadEvents = Application.EnableEvents
    stuck = ""
    wasChanged = True
    On Error Resume Next
    calculation = Application.Calculation
    ' A mode that could not be read could not be put back, and a manual one would leave old verdicts standing.
    If calculation <> 0 Then Application.Calculation = xlCalculationManual
    Application.EnableEvents = False
    For Each item In links
        PointHere book, CStr(item)
    Next item
    For Each item In defined
        item.RefersTo = Unmarked(item.RefersTo)
    Next item
    For Each item In found
        EnterCell item
    Next item
    If calculation <> 0 Then Application.Calculation = calculation
    Application.EnableEvents = hadEvents
    book.Saved = wasSaved
End Sub

' Collects the links to another copy of this add-in. True if there is none, and the workbook already calls this one
' or has macros of its own.
Private Function CollectLinks(ByVal book As Workbook, ByVal others As Collection) As Boolean
    Dim links As Variant, link As Variant, isBound As Boolean
    isBound = book.HasVBProject
    links = book.LinkSources(xlExcelLinks)
    If IsArray(links) Then
        For Each link In links
            If LCase(link) = LCase(ThisWorkbook.FullName) Then
                isBound = True
            ElseIf LCase(Right("\" & Replace(link, "/", "\"), Len("\${addin}"))) = "\${addin}" Then
                others.Add link
            End If
        Next link
    End If
    CollectLinks = isBound And others.Count = 0
End Function

Private Sub PointHere(ByVal book As Workbook, ByVal link As String)
    On Error GoTo failed
    book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Exit Sub
failed:
    stuck = "the link to " & link
End Sub

' Excel's own search spares an unrelated workbook the reading of every formula. It passes over filtered rows.
Private Function MayCallXlfad(ByVal sheet As Worksheet) As Boolean
    MayCallXlfad = True
    On Error GoTo unknown
    If sheet.FilterMode Then Exit Function
    MayCallXlfad = Not sheet.UsedRange.Find("FAD_", LookIn:=xlFormulas, LookAt:=xlPart, MatchCase:=False) Is Nothing
unknown:
End Function

' A sheet whose formulas are hidden cannot be read, and must not keep the others from being bound.
Private Sub CollectCells(ByVal sheet As Worksheet, ByVal isBound As Boolean, ByVal found As Collection)
    Dim block As Range, formulas As Variant, r As Long, c As Long
    On Error GoTo unreadable
    For Each block In FormulaCells(sheet).Areas
        formulas = block.Formula
        If IsArray(formulas) Then
            For r = 1 To UBound(formulas, 1)
                For c = 1 To UBound(formulas, 2)
                    If CallsXlfad(formulas(r, c)) Then Collect block.Cells(r, c), isBound, found
                Next c
            Next r
        ElseIf CallsXlfad(formulas) Then
            Collect block, isBound, found
        End If
    Next block
unreadable:
End Sub

' SpecialCells fails on a protected sheet, and on one without formulas.
Private Function FormulaCells(ByVal sheet As Worksheet) As Range
    Set FormulaCells = sheet.Cells(1, 1)
    If sheet.ProtectContents Then Set FormulaCells = sheet.UsedRange
    On Error Resume Next
    Set FormulaCells = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
End Function

Private Sub Collect(ByVal cell As Range, ByVal isBound As Boolean, ByVal found As Collection)
    If Not cell.HasFormula Then Exit Sub
    If isBound Then
        If IsSurelyBound(cell) Then Exit Sub
    End If
    If cell.HasArray Then
        If cell.Address <> cell.CurrentArray.Cells(1, 1).Address Then Exit Sub
    End If
    found.Add cell
End Sub

' A call that is not bound shows #NAME? only if nothing, such as IFERROR, stands around it.
Private Function IsSurelyBound(ByVal cell As Range) As Boolean
    If UCase(Left(cell.Formula, 5)) <> "=FAD_" Then Exit Function
    IsSurelyBound = True
    If IsError(cell.Value2) Then IsSurelyBound = (CStr(cell.Value2) <> CStr(CVErr(xlErrName)))
End Function

' Text in quotes, a sheet or a name may hold FAD_ too.
Private Function CallsXlfad(ByVal formula As String) As Boolean
    Dim pieces As Variant, i As Long, piece As String, at As Long, after As Long
    If InStr(1, formula, "FAD_", vbTextCompare) = 0 Then Exit Function
    pieces = Split(UCase(Unmarked(formula)), """")
    For i = 0 To UBound(pieces) Step 2
        piece = " " & pieces(i)
        at = InStr(piece, "FAD_")
        Do While at > 0
            after = at
            Do While IsInName(Mid(piece, after, 1))
                after = after + 1
            Loop
            If Mid(piece, after, 1) = "(" And Not IsInName(Mid(piece, at - 1, 1)) Then CallsXlfad = True
            at = InStr(after, piece, "FAD_")
        Loop
    Next i
End Function

Private Function IsInName(ByVal letter As String) As Boolean
    IsInName = (letter Like "[A-Z0-9_]")
End Function

' Excel marks a function that it did not know with a prefix.
Private Function Unmarked(ByVal formula As String) As String
    Unmarked = Replace(formula, "_xludf.FAD_", "FAD_", 1, -1, vbTextCompare)
End Function

Private Function CallingNames(ByVal book As Workbook) As Collection
    Dim defined As Object, formula As String, found As Collection
    Set found = New Collection
    On Error Resume Next
    For Each defined In book.Names
        formula = ""
        formula = defined.RefersTo
        If CallsXlfad(formula) Then found.Add defined
    Next defined
    Set CallingNames = found
End Function

Private Sub EnterCell(ByVal cell As Object)
    On Error GoTo failed
    If Not HasSpilling(cell) Then
        If cell.HasArray Then
            cell.CurrentArray.FormulaArray = Unmarked(cell.FormulaArray)
        Else
            cell.Formula = Unmarked(cell.Formula)
        End If
    ElseIf cell.HasArray And Not cell.HasSpill Then
        cell.CurrentArray.FormulaArray = Unmarked(cell.FormulaArray)
    Else
        cell.Formula2 = Unmarked(cell.Formula2)
    End If
    Exit Sub
failed:
    If stuck = "" Then stuck = cell.Parent.Name & "!" & cell.Address(False, False)
End Sub

' Excel 2019 and earlier have neither spilling nor Formula2.
Private Function HasSpilling(ByVal cell As Object) As Boolean
    On Error GoTo older
    HasSpilling = (Len(cell.Formula2) > 0)
older:
End Function
