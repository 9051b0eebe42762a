@echo off
rem Double-click this on Windows. It sets gridaudit up the first time, and opens the page.
setlocal
chcp 65001 >nul
cd /d "%~dp0"

set "IS_NEW_ENOUGH=import sys; sys.exit(sys.version_info < (3, 11))"
set "PYTHON=py -3"
%PYTHON% -c "%IS_NEW_ENOUGH%" >nul 2>nul
if "%errorlevel%"=="0" goto found
set "PYTHON=python"
%PYTHON% -c "%IS_NEW_ENOUGH%" >nul 2>nul
if "%errorlevel%"=="0" goto found

echo gridaudit needs Python 3.11 or newer. Install it from python.org, and start this file again.
echo Потрібен Python 3.11 або новіший. Встановіть його з python.org і запустіть цей файл знову.
pause
exit /b 1

:found
%PYTHON% bootstrap.py open %*
if not "%errorlevel%"=="0" pause
