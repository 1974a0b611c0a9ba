// Like `tsc -p FOLDER`, but it checks only the project's own files, and of what they import only the types that they use.
// It lists those files, and writes the errors to standard error.
const { join } = require('node:path');
const ts = require('typescript');

const config = ts.getParsedCommandLineOfConfigFile(join(process.argv[2], 'tsconfig.json'), {}, ts.sys);
const program = ts.createProgram({
  rootNames: config.fileNames,
  options: config.options,
  configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config),
});
const errors = config.fileNames.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));

console.log(config.fileNames.join('\n'));
process.stderr.write(ts.formatDiagnostics([...config.errors, ...errors], ts.createCompilerHost(config.options)));
process.exitCode = config.errors.length + errors.length > 0 ? 1 : 0;
