' {{ mark }} Changes made here are lost at the next install.
' With VBASupport, Calc passes ranges and not their values, so blanks, errors and A:A can all be handled.
Option VBASupport 1
Option Explicit

Private Const ERROR_RESULTS = 4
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
{% for function in functions %}

' {{ function.signature }}
Function {{ function.name }}(ParamArray given())
    {{ function.name }} = CorewallResult("{{ function.name }}", given)
End Function
{% endfor %}
