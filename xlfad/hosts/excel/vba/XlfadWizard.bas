' Help in the function wizard. Excel takes it only while a workbook is visible, so it is offered until it is taken.
Option Explicit
Option Private Module

Private isDescribed As Boolean
Private wasUnhidden As Boolean

Public Sub XlfadOfferHelp(ByVal shown As Object)
    Dim wasSaved As Boolean
    If isDescribed Then Exit Sub
    If Not XlfadPauseAutoSave(ThisWorkbook) Then Exit Sub
    On Error Resume Next
    wasSaved = ThisWorkbook.Saved
    XlfadDescribeAll
    If Not (isDescribed Or wasUnhidden) Then DescribeUnhidden shown
    ThisWorkbook.Saved = wasSaved
End Sub

' Some releases refuse to describe the functions of an add-in, which counts as a hidden workbook. Tried once.
Private Sub DescribeUnhidden(ByVal shown As Object)
    Dim hadEvents As Boolean, wasUpdating As Boolean
    If Not ThisWorkbook.IsAddin Then Exit Sub
    wasUnhidden = True
    hadEvents = Application.EnableEvents
    wasUpdating = Application.ScreenUpdating
    On Error Resume Next
    Application.EnableEvents = False
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
    XlfadDescribeAll
    ThisWorkbook.IsAddin = True
    shown.Activate
    Application.ScreenUpdating = wasUpdating
    Application.EnableEvents = hadEvents
End Sub

Public Sub XlfadDescribe(ByVal functionName As String, ByVal heading As String, ByVal summary As String, Optional ByVal texts As Variant)
    Dim qualified As String
    qualified = "'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & functionName
    On Error GoTo refused
    If IsMissing(texts) Then
        Application.MacroOptions Macro:=qualified, Description:=summary, Category:=heading
    Else
        Application.MacroOptions Macro:=qualified, Description:=summary, Category:=heading, ArgumentDescriptions:=texts
    End If
    isDescribed = True
refused:
End Sub
