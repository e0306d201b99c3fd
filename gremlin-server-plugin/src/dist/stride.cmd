@echo off
rem Runs Stride. JAVA_HOME picks the Java; STRIDE_JAVA_OPTS adds options.
setlocal DisableDelayedExpansion

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem The script for POSIX shells gives the reasons for these options.
"%JAVA%" -XX:+IgnoreUnrecognizedVMOptions ^
  --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED ^
  --add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED ^
  -XX:-UsePerfData -Dfile.encoding=UTF-8 %STRIDE_JAVA_OPTS% ^
  -cp "%~dp0..\lib\*" io.stridegraph.cli.Main %*
exit /b %ERRORLEVEL%
