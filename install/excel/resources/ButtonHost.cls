' Carries out what a button's action asks for. The actions are in Python, and piped.py there describes the requests.
Option Explicit

Private Const INTERRUPTED As Long = 18
Private Const AS_TEXT As Long = 2
Private Const TIMED_CALLS As Long = 20

Private book As Object
Private busy As Boolean
Private enteredAgain As Long

Public Sub Carry(ByVal tag As String)
    Dim request As Variant
    If busy Then
        MsgBox "Corewall is still at work: see the status bar. Press Esc to stop it.", vbInformation, "Corewall"
        Exit Sub
    End If
    busy = True
    On Error GoTo finished
    Application.EnableCancelKey = xlDisabled
    Set book = ActiveWorkbook
    request = CorewallPython.Ask("begin", Array(tag))
    Do While IsArray(request)
        If request(0) = "end" Then Exit Do
        request = CorewallPython.Ask("answer", Array(AnswerTo(request)))
    Loop
finished:
    If Err.Number <> 0 Then MsgBox "The button stopped: " & Err.Description, vbExclamation, "Corewall"
    busy = False
    Set book = Nothing
    Application.StatusBar = False
    Application.EnableCancelKey = xlInterrupt
End Sub

' "ok", "cancel" or "error", and then a value to a line.
Private Function AnswerTo(ByRef request As Variant) As String
    On Error GoTo failed
    AnswerTo = "ok"
    Select Case request(0)
        Case "progress"
            Application.StatusBar = "Corewall: " & request(1) & " (Esc stops it)"
            Application.EnableCancelKey = xlErrorHandler
            DoEvents
            Application.EnableCancelKey = xlDisabled
        Case "files"
            AnswerTo = Chosen(Application.GetOpenFilename("ETABS files," & request(2), 1, request(1), , True))
        Case "target"
            AnswerTo = Chosen(Application.GetSaveAsFilename(request(3), "Files," & request(2), 1, request(1)))
            AnswerTo = AnswerTo & vbLf & "no" ' this dialog may not ask before replacing a file
        Case "settings"
            AnswerTo = Settings(request)
        Case "confirm"
            If MsgBox(request(1), vbYesNo + vbQuestion + vbDefaultButton2, "Corewall") = vbYes Then AnswerTo = "ok" & vbLf & "yes"
        Case "message"
            MsgBox request(1), vbInformation, "Corewall"
        Case "warning"
            MsgBox request(1), vbExclamation, "Corewall"
        Case "open"
            Set book = Workbooks.Open(request(1), 0) ' the add-in's WorkbookOpen then mends it
        Case "new"
            Set book = Workbooks.Add(request(1))
            enteredAgain = CorewallNames.Mend(book)
        Case "selection"
            AnswerTo = Selected()
        Case "copy"
            book.SaveCopyAs request(1)
        Case "trial"
            AnswerTo = Trial()
        Case Else
            Err.Raise 1000, "Corewall", "this add-in is older than its Python. Close Excel and run the installer again."
    End Select
    Exit Function
failed:
    If Err.Number = INTERRUPTED Then AnswerTo = "cancel" Else AnswerTo = "error" & vbLf & Err.Description
    Application.EnableCancelKey = xlDisabled
End Function

' Excel's dialogs give False when they are cancelled.
Private Function Chosen(ByVal picked As Variant) As String
    Dim item As Variant, text As String
    If VarType(picked) = vbBoolean Then
        text = "cancel"
    ElseIf IsArray(picked) Then
        text = "ok"
        For Each item In picked
            text = text & vbLf & item
        Next item
    Else
        text = "ok" & vbLf & picked
    End If
    Chosen = text
End Function

' One box for each question, which comes as its label, help, offered answer and options.
Private Function Settings(ByRef request As Variant) As String
    Dim at As Long, prompt As String, title As String, typed As Variant, text As String
    text = "ok"
    For at = 2 To UBound(request) Step 4
        prompt = request(at) & vbLf & request(at + 1)
        If request(at + 3) <> "" Then prompt = prompt & vbLf & "Type one of: " & Replace(request(at + 3), vbLf, ", ")
        title = request(1) & " (" & CStr((at + 2) \ 4) & " of " & CStr((UBound(request) - 1) \ 4) & ")"
        typed = Application.InputBox(Left$(prompt, 255), title, request(at + 2), , , , , AS_TEXT)
        If VarType(typed) = vbBoolean Then
            Settings = "cancel"
            Exit Function
        End If
        text = text & vbLf & Replace(typed, vbLf, " ")
    Next at
    Settings = text
End Function

Private Function Selected() As String
    Dim place As String
    If book Is Nothing Then Err.Raise 1000, "Corewall", "open a workbook first. If it is in Protected View, click Enable Editing."
    place = vbLf & "1" & vbLf & "1"
    On Error Resume Next ' a chart has no selected cell
    place = book.Windows(1).ActiveCell.Worksheet.Name & vbLf & CStr(book.Windows(1).ActiveCell.Row) & vbLf & CStr(book.Windows(1).ActiveCell.Column)
    On Error GoTo 0
    Selected = "ok" & vbLf & book.Name & vbLf & book.Path & vbLf & place
End Function

' Each fact's name, and then its value.
Private Function Trial() As String
    Dim i As Long, started As Double, milliseconds As Double
    book.Worksheets(1).Calculate
    started = Timer
    For i = 1 To TIMED_CALLS
        If IsError(CorewallPython.ResultOf(Array("CONCRETE_EC", 20# + i))) Then Err.Raise 1000, "Corewall", "a call gives an error"
    Next i
    milliseconds = 1000 * (Timer - started) / TIMED_CALLS
    Trial = Join(Array("ok", "Excel", Application.Version & " build " & Application.Build, "On", Application.OperatingSystem, _
        "List separator", Application.International(xlListSeparator), "Time of a call", Format$(milliseconds, "0.0") & " ms", _
        "Formulas entered again after #NAME?", CStr(enteredAgain)), vbLf)
End Function
