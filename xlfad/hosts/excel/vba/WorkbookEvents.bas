Option Explicit

' Not on opening: calls into Excel can fail then, while it leaves Protected View.
Private Sub Workbook_Activate()
    XlfadOfferHelp ThisWorkbook
End Sub

Private Sub Workbook_SheetChange(ByVal Sh As Object, ByVal Target As Range)
    XlfadResumeAutoSave ThisWorkbook
End Sub
