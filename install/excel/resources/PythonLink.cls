' The one connection to Python, shared by every workbook.
Option Explicit

Private dll As New XlwingsDll
Private server As Object
Private givenUp As Boolean
Private problem As String

' given holds a function's name and then its arguments.
Public Function ResultOf(ByRef given As Variant) As Variant
    ResultOf = ForSheet(Send("{{ bridge }}", "evaluate", ValuesOf(given, -1)))
End Function

' The same, but the forces stay here if Python still holds the table that has their stamp. It answers 0 if not.
Public Function ScheduleOf(ByRef given As Variant, ByVal forcesAt As Long, ByVal stampAt As Long) As Variant
    Dim answer As Variant, trusted As Boolean, known As Boolean
    If IsObject(given(stampAt)) And IsObject(given(forcesAt)) Then trusted = IsStampOf(given(stampAt), given(forcesAt))
    If trusted Then
        answer = Send("{{ bridge }}", "evaluate_by_stamp", ValuesOf(given, forcesAt))
        known = True
        If VarType(answer) = vbLong Then known = (answer <> 0)
    End If
    If known Then ScheduleOf = ForSheet(answer) Else ScheduleOf = ResultOf(given)
End Function

' Only a live stamp of that very range will do. Under manual calculation it may be out of date.
Private Function IsStampOf(ByVal stamp As Object, ByVal forces As Object) As Boolean
    Const OPENING As String = "RC_TABLE_STAMP("
    Dim text As String, at As Long, stamped As Object
    On Error GoTo unsure
    If Application.Calculation = xlCalculationManual Then Exit Function
    If stamp.Count <> 1 Then Exit Function
    If Not stamp.HasFormula Then Exit Function
    text = stamp.Formula
    at = InStr(1, text, OPENING, vbTextCompare)
    If at = 0 Then Exit Function
    text = Mid$(text, at + Len(OPENING))
    Set stamped = stamp.Worksheet.Evaluate(Left$(text, Len(text) - 1))
    If stamped.Worksheet.Parent.Name <> forces.Worksheet.Parent.Name Then Exit Function
    IsStampOf = (stamped.Worksheet.Name = forces.Worksheet.Name And stamped.Address = forces.Address)
unsure:
End Function

Private Function ForSheet(ByRef answer As Variant) As Variant
    If IsArray(answer) Then
        ForSheet = TableForSheet(answer)
    ElseIf VarType(answer) = vbLong Then
        ForSheet = CVErr(answer)
    Else
        ForSheet = answer
    End If
End Function

' For the ribbon. A click is always worth another try. Python is restarted only if a plain call fails too.
Public Function Ask(ByVal action As String, ByRef given As Variant) As Variant
    Dim answer As Variant, done As Boolean
    givenUp = False
    Ask = CVErr(xlErrNA)
    If Not server Is Nothing Then done = Answered("{{ actions }}", action, given, answer)
    If Not done Then
        If IsError(Send("{{ bridge }}", "evaluate", Array("RC_VERSION"))) Then Exit Function
        done = Answered("{{ actions }}", action, given, answer)
    End If
    If done Then
        Ask = answer
    Else
        MsgBox "This button failed, but Corewall's functions still work. Run the installer again." & vbLf & vbLf & _
            Right$(problem, 600), vbExclamation, "Corewall"
    End If
End Function

Public Sub Restart()
    Set server = Nothing
    dll.StopPython
    givenUp = False
End Sub

Public Function HelpFile() As String
    HelpFile = dll.OurFile("{{ help_file }}")
End Function

' A Python that has died is started again, once. A failed start can take minutes, so it is not tried again.
Private Function Send(ByVal moduleName As String, ByVal procedureName As String, ByRef given As Variant) As Variant
    Dim attempt As Long, answer As Variant
    Send = CVErr(xlErrNA)
    If givenUp Then Exit Function
    For attempt = 1 To 2
        If Not Connected() Then Exit For
        If Answered(moduleName, procedureName, given, answer) Then
            Send = answer
            Exit Function
        End If
        Restart
    Next attempt
    givenUp = True
    MsgBox "Corewall cannot reach Python, so its functions show #N/A." & vbLf & vbLf & _
        "Click Restart Python on the Corewall tab. If that fails, double-click this file:" & vbLf & _
        dll.OurFile("Check Corewall.cmd") & vbLf & vbLf & Left$(problem, 600), vbExclamation, "Corewall"
End Function

Private Function Connected() As Boolean
    On Error GoTo failed
    If server Is Nothing Then Set server = dll.StartPython()
    Connected = True
    Exit Function
failed:
    problem = Err.Description
End Function

Private Function Answered(ByVal moduleName As String, ByVal procedureName As String, ByRef given As Variant, ByRef answer As Variant) As Boolean
    On Error GoTo failed
    answer = server.CallUDF(moduleName, procedureName, given)
    Answered = True
    Exit Function
failed:
    problem = Err.Description
End Function

' Values cross to Python in one hop. A Range object would cost several more.
Private Function ValuesOf(ByRef given As Variant, ByVal leftOut As Long) As Variant
    Dim i As Long, spare As Long, area As Range, values() As Variant
    ReDim values(0 To UBound(given))
    spare = SpareRows(given)
    For i = 0 To UBound(given)
        If i = leftOut Then
            values(i) = Empty
        ElseIf IsObject(given(i)) Then
            Set area = given(i)
            If area.Areas.Count > 1 Then
                values(i) = CVErr(xlErrRef) ' Value2 would quietly give the first area alone
            ElseIf ReachesBottom(area) Then
                values(i) = area.Resize(area.Rows.Count - spare).Value2
            Else
                values(i) = area.Value2
            End If
        ElseIf Not IsMissing(given(i)) Then
            values(i) = given(i)
        End If
    Next i
    ValuesOf = values
End Function

Private Function ReachesBottom(ByVal area As Range) As Boolean
    If area.Rows.Count > 2 Then ReachesBottom = (area.Row + area.Rows.Count > area.Worksheet.Rows.Count)
End Function

' How many unused rows can go from the foot of every range such as A:A. All lose the same number, so they still match.
Private Function SpareRows(ByRef given As Variant) As Long
    Dim i As Long, fewest As Long, unused As Long, area As Range, used As Range
    fewest = -1
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            Set area = given(i)
            If ReachesBottom(area) Then
                Set used = area.Worksheet.UsedRange
                unused = area.Worksheet.Rows.Count - (used.Row + used.Rows.Count - 1)
                If unused > area.Rows.Count - 2 Then unused = area.Rows.Count - 2
                If fewest < 0 Or unused < fewest Then fewest = unused
            End If
        ElseIf IsArray(given(i)) Then
            If UBound(given(i)) > 1000000 Then fewest = 0 ' such as A:A*2, which has to match too
        End If
    Next i
    If fewest > 0 Then SpareRows = fewest
End Function

' Python sends numbers as Double and error values as Long. It leaves long text only in a table that is all text.
Private Function TableForSheet(ByRef grid As Variant) As Variant
    Dim r As Long, c As Long, hasLongText As Boolean, texts() As String
    For c = LBound(grid, 2) To UBound(grid, 2)
        For r = LBound(grid, 1) To UBound(grid, 1)
            If VarType(grid(r, c)) = vbLong Then
                grid(r, c) = CVErr(grid(r, c))
            ElseIf VarType(grid(r, c)) = vbString Then
                If Len(grid(r, c)) > 255 Then hasLongText = True
            End If
        Next r
    Next c
    If Not hasLongText Then
        TableForSheet = grid
        Exit Function
    End If
    ReDim texts(LBound(grid, 1) To UBound(grid, 1), LBound(grid, 2) To UBound(grid, 2))
    For c = LBound(grid, 2) To UBound(grid, 2)
        For r = LBound(grid, 1) To UBound(grid, 1)
            texts(r, c) = grid(r, c)
        Next r
    Next c
    TableForSheet = texts
End Function
