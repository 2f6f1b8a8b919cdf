' The way from a cell to Python and back. Whatever goes wrong, the cell gets an error, never text.
Option Explicit
Option Private Module

' Seconds after a failed start, so that a sheet of a thousand cells does not try a thousand times.
Private Const PAUSE_SECONDS As Double = 5

Private launch As String
Private generation As Long
Private hasServed As Boolean
Private hasBorrowed As Boolean
Private failure As String
Private failedAt As Double

Public Function XlfadCall(ByVal functionName As String, ByVal given As Variant, ByVal repeated As Variant) As Variant
    Dim sent As Variant, reply As Variant, server As Object, i As Long, fixedCount As Long
    On Error GoTo failed
    fixedCount = UBound(given) + 1
    sent = Array()
    If fixedCount + UBound(repeated) >= 0 Then ReDim sent(0 To fixedCount + UBound(repeated))
    For i = 0 To UBound(given)
        sent(i) = ValuesOf(given(i))
    Next i
    For i = 0 To UBound(repeated)
        sent(fixedCount + i) = ValuesOf(repeated(i))
    Next i
    Set server = XlfadServer()
    ' xlwings is not given the workbook: it would look for Python code on its sheets.
    reply = server.CallUDF("${udfs}", (functionName), (sent))
    If IsEmpty(reply) Or IsNull(reply) Then GoTo failed
    If HasLayers(reply) Then
        XlfadCall = WithErrors(reply)
    Else
        XlfadCall = reply
    End If
    Exit Function
failed:
    XlfadCall = CVErr(xlErrValue)
End Function

' What FAD_STATUS gives. Only here does a failure become text.
Public Function XlfadStatus() As String
    Dim server As Object, reply As Variant
    On Error GoTo failed
    Set server = XlfadServer()
    On Error GoTo unanswered
    reply = server.CallUDF("${udfs}", "FAD_VERSION", Array())
    If IsEmpty(reply) Or IsNull(reply) Or HasLayers(reply) Then Err.Raise 1000, "xlfad", "it gave no version"
    XlfadStatus = "${working}"
    Exit Function
failed:
    XlfadStatus = OneLine(Err.Description)
    Exit Function
unanswered:
    XlfadStatus = OneLine("Python has started, but xlfad does not answer. Run xlfad doctor. The reason given: " & Err.Description)
End Function

' Raises an error that says what is wrong and what to do. Saved workbooks call the add-in's by this name.
Public Function XlfadServer() As Object
    Dim interpreter As String, folder As String, isLaunching As Boolean, server As Object
    If failure <> "" Then
        If Abs(Timer - failedAt) < PAUSE_SECONDS Then Err.Raise 1000, "xlfad", failure
    End If
    On Error GoTo failed
    If launch = "" Then
        interpreter = FullPath("interpreter")
        folder = FullPath("dll_folder")
        If XlfadLoadDll(folder) Then launch = """" & interpreter & """ ${arguments}"
    End If
    If launch <> "" Then
        isLaunching = True
        Set server = Running()
    Else
        Set server = Borrowed()
        If server Is Nothing Then
            Err.Raise 1000, "xlfad", "xlfad cannot load the DLL of xlwings ${xlwings} from " & folder & _
                ". Close Excel, run xlfad install, and then xlfad doctor."
        End If
    End If
    failure = ""
    Set XlfadServer = server
    Exit Function
failed:
    failure = Err.Description
    If isLaunching Then failure = AdviceFor(failure) & " The reason given: " & failure
    launch = ""
    hasBorrowed = False
    failedAt = Timer
    Err.Raise 1000, "xlfad", failure
End Function

' The DLL starts a server again that has ended, under the same class id. That fails while COM still lists the id for
' the dead process. The DLL gives each command an id of its own, so the command then gets a new number at its end.
Private Function Running() As Object
    If hasServed Then
        hasServed = False
        On Error Resume Next
        Set Running = XlfadActivate(launch & " " & generation)
        hasServed = (Err.Number = 0)
        On Error GoTo 0
        If hasServed Then Exit Function
        generation = generation + 1
    End If
    Set Running = XlfadActivate(launch & " " & generation)
    hasServed = True
End Function

' A workbook may have been written for another release of xlwings. The add-in knows the installed one.
Private Function Borrowed() As Object
    Dim lender As String, state As String
    If LCase(ThisWorkbook.Name) = "${addin}" Then Exit Function
    On Error Resume Next
    lender = "'" & Workbooks("${addin}").Name & "'!"
    If lender = "" Then Exit Function
    ' An error does not come back through Application.Run, so the add-in is first asked in words.
    If Not hasBorrowed Then state = Application.Run(lender & "XlfadStatus")
    On Error GoTo 0
    If state <> "" And state <> "${working}" Then Err.Raise 1000, "xlfad", state
    Set Borrowed = Application.Run(lender & "XlfadServer")
    hasBorrowed = True
End Function

' The DLL's own words are English on any Windows.
Private Function AdviceFor(ByVal reason As String) As String
    If InStr(reason, "Could not create Python process") > 0 Then
        AdviceFor = "Excel cannot start Python: Microsoft Defender may forbid it, or xlfad's folder has moved. Run xlfad doctor."
    Else
        AdviceFor = "xlfad's Python did not start. Run xlfad doctor."
    End If
End Function

Private Function OneLine(ByVal lines As String) As String
    OneLine = Trim(Replace(Replace(Replace(lines, vbCr, ""), vbLf, " "), "  ", " "))
End Function

Private Function FullPath(ByVal entry As String) As String
    Dim found As String
    found = XlfadSetting(entry)
    If found = "" Then
        Err.Raise 1000, "xlfad", "xlfad is not set up for this user: xlfad.conf gives no " & entry & _
            ". Close Excel and run xlfad install."
    ElseIf Not IsFullPath(found) Then
        Err.Raise 1000, "xlfad", "The " & entry & " in xlfad.conf is not a full path with backslashes: " & found & _
            ". Close Excel and run xlfad install."
    End If
    FullPath = found
End Function

' Windows would look for any other path in the current folder, which may be a received workbook's.
' xlfad doctor applies the same test.
Private Function IsFullPath(ByVal candidate As String) As Boolean
    IsFullPath = (Mid(candidate, 2, 2) = ":\" Or Left(candidate, 2) = "\\")
End Function

' Reading a range here spares Python a call back into Excel. Value2, unlike Value, does not round currency.
Private Function ValuesOf(Optional ByVal argument As Variant) As Variant
    If IsMissing(argument) Then
        ValuesOf = Empty
    ElseIf Not IsObject(argument) Then
        ValuesOf = argument
    ElseIf argument.Areas.Count > 1 Then
        ValuesOf = CVErr(xlErrRef)
    Else
        ValuesOf = argument.Value2
    End If
End Function

Private Function HasLayers(ByRef reply As Variant) As Boolean
    If Not IsArray(reply) Then Exit Function
    On Error GoTo flat
    HasLayers = (UBound(reply, 3) >= 0)
flat:
End Function

' The first layer holds the values, and the second each cell's error number or 0.
Private Function WithErrors(ByRef layers As Variant) As Variant
    Dim merged() As Variant, r As Long, c As Long
    ReDim merged(0 To UBound(layers, 2), 0 To UBound(layers, 3))
    For r = 0 To UBound(layers, 2)
        For c = 0 To UBound(layers, 3)
            If layers(1, r, c) = 0 Then
                merged(r, c) = layers(0, r, c)
            Else
                merged(r, c) = CVErr(CLng(layers(1, r, c)))
            End If
        Next c
    Next r
    If UBound(merged, 1) = 0 And UBound(merged, 2) = 0 Then
        WithErrors = merged(0, 0)
    Else
        WithErrors = merged
    End If
End Function
