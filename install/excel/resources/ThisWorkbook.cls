Option Explicit

Private WithEvents watched As Application

Private Sub Workbook_Open()
    WatchWorkbooks
End Sub

Public Sub WatchWorkbooks()
    Set watched = Application
End Sub

Private Sub watched_WorkbookOpen(ByVal Wb As Workbook)
    CorewallRelink Wb
    CorewallNames.Mend Wb
End Sub
