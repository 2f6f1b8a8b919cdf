' Keeps AutoSave from saving what xlfad changes in a workbook that the user has only looked at.
Option Explicit
Option Private Module

Private paused As New Collection

' False if AutoSave is on and stays on. The workbook must then be left alone.
Public Function XlfadPauseAutoSave(ByVal book As Object) As Boolean
    If IsAutoSaving(book) Then
        On Error Resume Next
        book.AutoSaveOn = False
        If IsAutoSaving(book) Then Exit Function
        paused.Add True, book.FullName
    End If
    XlfadPauseAutoSave = True
End Function

' For the user's first change. Any sooner, and AutoSave might save at once.
Public Sub XlfadResumeAutoSave(ByVal book As Object)
    If paused.Count = 0 Then Exit Sub
    On Error GoTo unchanged
    paused.Remove book.FullName
    book.AutoSaveOn = True
unchanged:
End Sub

Public Sub XlfadForgetAutoSave(ByVal book As Object)
    On Error Resume Next
    paused.Remove book.FullName
End Sub

' Excel 2016 has no such property.
Private Function IsAutoSaving(ByVal book As Object) As Boolean
    On Error GoTo older
    IsAutoSaving = book.AutoSaveOn
older:
End Function
