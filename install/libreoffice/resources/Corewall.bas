' {{ mark }} Changes made here are lost at the next install.
' With VBASupport, Calc passes ranges and not their values, so blanks, errors and A:A can all be handled.
Option VBASupport 1
Option Explicit

Private Const ERROR_RESULTS = 4
Private Const FORMULAS = 16
Global corewallScript As Object
Global corewallUserKnows As Boolean

Private Function CorewallResult(functionName, given)
    Dim i As Long, r As Long, c As Long, reply, answer, oneRow, area As Object, provider As Object
    On Error GoTo failed
    If corewallScript Is Nothing Then
        Set provider = CreateUnoService("com.sun.star.script.provider.MasterScriptProviderFactory").createScriptProvider("")
        Set corewallScript = provider.getScript("vnd.sun.star.script:corewall_calc.py$evaluate?language=Python&location=user")
    End If
    Dim request(0 To UBound(given) + 1)
    request(0) = functionName
    For i = 0 To UBound(given)
        If VarType(given(i)) = 9 Then
            Set area = given(i).CellRange
            ' This makes Calc work out any formulas in the range now. Basic crashes if they call us from within invoke.
            area.queryFormulaCells(ERROR_RESULTS)
            Set request(i + 1) = area
        Else
            request(i + 1) = given(i)
        End If
    Next i
    reply = corewallScript.invoke(request, Array(), Array())
    If Not reply(0) Then GoTo failed
    corewallUserKnows = False
    answer = reply(1)
    If Not IsArray(answer) Then
        CorewallResult = answer
        Exit Function
    End If
    oneRow = answer(0)
    Dim grid(0 To UBound(answer), 0 To UBound(oneRow))
    For r = 0 To UBound(answer)
        oneRow = answer(r)
        For c = 0 To UBound(oneRow)
            grid(r, c) = oneRow(c)
        Next c
    Next r
    CorewallResult = grid
    Exit Function
failed:
    If Not corewallUserKnows Then
        corewallUserKnows = True
        MsgBox "Corewall cannot reach its Python, so its functions show #N/A. Start LibreOffice from the desktop " & _
            "menu, not from a terminal. If that does not help, run: corewall doctor", 48, "Corewall"
    End If
    CorewallResult = CorewallNotAvailable()
End Function

' The bytes of the NaN that Calc shows as #N/A. Basic has no other way to make it.
Private Function CorewallNotAvailable()
    Dim pipe As Object, writer As Object, reader As Object
    Set pipe = CreateUnoService("com.sun.star.io.Pipe")
    Set writer = CreateUnoService("com.sun.star.io.DataOutputStream")
    Set reader = CreateUnoService("com.sun.star.io.DataInputStream")
    writer.setOutputStream(pipe)
    reader.setInputStream(pipe)
    writer.writeLong(2146959360)
    writer.writeLong(32767)
    CorewallNotAvailable = reader.readDouble()
End Function

' Runs whenever a document is opened. Excel saves our calls as [1]!NAME, with a link to its add-in.
Sub CorewallRelink()
    Dim documents As Object, document As Object, link
    On Error GoTo finished
    Set documents = StarDesktop.Components.createEnumeration()
    Do While documents.hasMoreElements()
        Set document = documents.nextElement()
        If HasUnoInterfaces(document, "com.sun.star.sheet.XSpreadsheetDocument") Then
            For Each link In document.ExternalDocLinks.ElementNames
                If LCase(Right(link, Len("/{{ add_in }}"))) = "/{{ add_in }}" Then CorewallRelinkOne document
            Next link
        End If
    Loop
finished:
End Sub

Private Sub CorewallRelinkOne(document)
    Dim i As Long, named As Object, sheet As Object, cells As Object, cell As Object, block As Object
    Dim text As String, plain As String, changed As Boolean, blocked As Boolean, wasModified As Boolean
    wasModified = document.isModified()
    For i = -1 To document.Sheets.Count - 1
        If i < 0 Then Set sheet = document Else Set sheet = document.Sheets.getByIndex(i)
        For Each named In sheet.NamedRanges
            plain = CorewallUnlinked(named.Content)
            If plain <> named.Content Then
                named.Content = plain
                changed = True
            End If
        Next named
    Next i
    For Each sheet In document.Sheets
        Set cells = sheet.queryContentCells(FORMULAS).Cells.createEnumeration()
        Do While cells.hasMoreElements()
            Set cell = cells.nextElement()
            text = cell.Formula
            plain = CorewallUnlinked(text)
            If plain <> text Then
                If sheet.isProtected() Then
                    blocked = True
                ElseIf Left(text, 1) = "{" Then
                    Set block = sheet.createCursorByRange(cell)
                    block.collapseToCurrentArray()
                    block.setArrayFormula(Mid(plain, 2, Len(plain) - 2))
                Else
                    cell.Formula = plain
                End If
                changed = changed Or Not sheet.isProtected()
            End If
        Loop
    Next sheet
    If changed Then document.calculateAll()
    If changed And Not wasModified Then document.setModified(False)
    If blocked Then MsgBox document.Title & " still points at Excel's copy of Corewall. Unprotect its sheets, " & _
        "save it and open it again.", 48, "Corewall"
End Sub

' Text in quotes stays as it is, and so do the calls of other add-ins.
Private Function CorewallUnlinked(formula) As String
    Const OURS = " {{ functions|map(attribute="name")|join(" ") }} "
    Dim parts, pieces, i As Long, j As Long, joined As String, called As String
    CorewallUnlinked = formula
    If InStr(formula, "]!") = 0 Then Exit Function
    parts = Split(formula, """")
    For i = 0 To UBound(parts) Step 2
        If InStr(parts(i), "]!") > 0 Then
            pieces = Split(parts(i), "]!")
            joined = pieces(0)
            For j = 1 To UBound(pieces)
                called = UCase(Left(pieces(j), InStr(pieces(j) & "(", "(") - 1))
                If InStr(OURS, " " & called & " ") > 0 Then
                    joined = Left(joined, InStrRev(joined, "[") - 1) & pieces(j)
                Else
                    joined = joined & "]!" & pieces(j)
                End If
            Next j
            parts(i) = joined
        End If
    Next i
    CorewallUnlinked = Join(parts, """")
End Function
{% for function in functions %}

' {{ function.signature }}
Function {{ function.name }}(ParamArray given())
    {{ function.name }} = CorewallResult("{{ function.name }}", given)
End Function
{% endfor %}
