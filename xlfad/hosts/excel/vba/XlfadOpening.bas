' When a workbook is bound: as it opens and, if that could not be done, as it is activated.
Option Explicit
Option Private Module

' By full name, the workbooks that are still to be bound. The item is True once the user has been told why not.
Private waiting As New Collection

Public Sub XlfadOpened(ByVal book As Workbook)
    On Error Resume Next
    XlfadForgetAutoSave book
    Keep book, False
    ' Calls into Excel can fail while it leaves Protected View, so Microsoft's advice is to wait for the activation.
    If HasProtectedView() Then Exit Sub
    On Error GoTo later
    If XlfadRebindWorkbook(book) = "" Then waiting.Remove book.FullName
later:
End Sub

Public Sub XlfadActivated(ByVal book As Workbook)
    Dim wasTold As Boolean, obstacle As String
    On Error GoTo done
    wasTold = waiting(book.FullName)
    obstacle = XlfadRebindWorkbook(book)
    waiting.Remove book.FullName
    If obstacle = "" Then Exit Sub
    ' Only while nothing has been entered again, since each time would cost the user the list of steps to undo.
    If XlfadLeftAlone() Then Keep book, True
    If Application.DisplayAlerts And Not wasTold Then MsgBox obstacle, vbExclamation, "xlfad"
done:
End Sub

Private Sub Keep(ByVal book As Workbook, ByVal isTold As Boolean)
    On Error Resume Next
    waiting.Remove book.FullName
    waiting.Add isTold, book.FullName
End Sub

Private Function HasProtectedView() As Boolean
    HasProtectedView = True
    On Error Resume Next
    HasProtectedView = (Application.ProtectedViewWindows.Count > 0)
End Function
