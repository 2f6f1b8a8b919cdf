Option Explicit

Private WithEvents watched As Application

Private Sub Workbook_Open()
    Dim book As Workbook
    Set watched = Application
    For Each book In Application.Workbooks
        XlfadOpened book
    Next book
    If Not Application.ActiveWorkbook Is Nothing Then watched_WorkbookActivate Application.ActiveWorkbook
End Sub

Private Sub watched_WorkbookOpen(ByVal Wb As Workbook)
    XlfadOpened Wb
End Sub

Private Sub watched_WorkbookActivate(ByVal Wb As Workbook)
    XlfadActivated Wb
    XlfadOfferHelp Wb
End Sub

Private Sub watched_SheetChange(ByVal Sh As Object, ByVal Target As Range)
    XlfadResumeAutoSave Sh.Parent
End Sub
