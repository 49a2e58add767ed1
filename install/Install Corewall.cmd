@echo off
rem Double-click to install or upgrade Corewall. All but the search for Python is in start.py.
setlocal
set "NoDefaultCurrentDirectoryInExePath=1"
set "START_PY=%~dp0start.py"
if not exist "%START_PY%" (
    echo Unpack the whole download first: right-click it and choose Extract All.
    goto done
)
call :find
if defined FOUND goto install
echo Corewall needs a 64-bit Python, 3.11 to 3.15, that is not from the Microsoft Store.
choice /m "Get Python now with winget"
if errorlevel 2 goto nopython
winget install --exact --id Python.Python.3.13 --source winget --scope user --architecture x64
call :find
if defined FOUND goto install
:nopython
echo Install such a Python from python.org, then double-click this file again.
goto done
:install
"%FOUND%" -I "%START_PY%" install
:done
pause
exit /b

:find
set "FOUND="
for %%P in (py python) do call :try %%P
for /d %%D in ("%LOCALAPPDATA%\Programs\Python\Python3*" "%ProgramFiles%\Python3*") do call :try "%%~D\python.exe"
for /d %%D in ("%LOCALAPPDATA%\Python\pythoncore-3*") do call :try "%%~D\python.exe"
exit /b

:try
if defined FOUND exit /b
"%~1" -I "%START_PY%" check <nul >nul 2>&1
if errorlevel 0 if not errorlevel 1 set "FOUND=%~1"
exit /b
