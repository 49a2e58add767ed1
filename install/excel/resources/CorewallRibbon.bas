' The Corewall tab's buttons, and the relinking of a colleague's workbook.
Option Explicit
Option Private Module

Public CorewallPython As New PythonLink
Public CorewallNames As New NameMender
Private buttons As New ButtonHost

Public Sub CorewallAction(control As Object)
    buttons.Carry control.Tag
End Sub

Public Sub CorewallNewWorkbook(control As Object)
    buttons.Carry "new_template " & control.Tag
End Sub

' Recalculates the selected cell's formula while Python watches.
Public Sub CorewallWhyRefused(control As Object)
    Dim cell As Object, block As Object, reply As Variant
    If IsError(CorewallPython.Ask("watch", Array(True))) Then Exit Sub
    On Error Resume Next ' there may be no selected cell, and older Excel knows nothing of spills
    Set cell = ActiveCell
    Set block = cell.SpillParent
    If block Is Nothing Then Set block = cell
    If cell.HasArray Then Set block = cell.CurrentArray
    block.Calculate
    reply = Array(0, 0)
    reply = Array(cell.Row - block.Row, cell.Column - block.Column)
    On Error GoTo 0
    reply = CorewallPython.Ask("why_refused", reply)
    If Not IsError(reply) Then MsgBox reply, vbInformation, "Corewall"
End Sub

Public Sub CorewallRestart(control As Object)
    Dim book As Object
    ThisWorkbook.WatchWorkbooks
    CorewallPython.Restart
    If IsError(CorewallPython.Ask("watch", Array(False))) Then Exit Sub
    For Each book In Workbooks
        CorewallNames.Mend book
    Next book
    If Workbooks.Count > 0 Then Application.CalculateFull
    MsgBox "Python has been restarted.", vbInformation, "Corewall"
End Sub

Public Sub CorewallHelp(control As Object)
    On Error GoTo failed
    ThisWorkbook.FollowHyperlink CorewallPython.HelpFile()
    Exit Sub
failed:
    MsgBox "Open this file in a browser:" & vbLf & CorewallPython.HelpFile(), vbExclamation, "Corewall"
End Sub

' Excel saves the add-in's whole path with each call, and that path differs from user to user.
Public Sub CorewallRelink(ByVal book As Object)
    Dim links As Variant, link As Variant, fileName As String
    On Error GoTo failed
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    For Each link In links
        fileName = Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1)
        If LCase$(fileName) = LCase$(ThisWorkbook.Name) And LCase$(link) <> LCase$(ThisWorkbook.FullName) Then
            book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next link
    Exit Sub
failed:
    If fileName <> "" Then MsgBox book.Name & " still points at another user's copy of Corewall. " & _
        "Unprotect its sheets, save it and open it again.", vbExclamation, "Corewall"
End Sub
