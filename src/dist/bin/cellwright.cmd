@echo off
rem Runs Cellwright. JAVA_HOME picks the Java, and JAVA_OPTS passes options to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%~dp0..\cellwright.jar" %*
if %ERRORLEVEL% equ 9009 echo error: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b %ERRORLEVEL%
