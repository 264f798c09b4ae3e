package ibltlab.cli;

import ibltlab.report.Grid;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command has: data goes to stdout, and notes to stderr. */
abstract class Subcommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @ParentCommand Main main;

  final void print(String text) {
    spec.commandLine().getOut().print(text);
    spec.commandLine().getOut().flush();
  }

  final void note(String line) {
    err().println("iblt: " + Grid.printable(line));
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** The command as it was typed, quoted so that it can be pasted. */
  final String typed() {
    return spec.root().commandLine().getParseResult().originalArgs().stream()
        .map(word -> word.matches("[\\w./:,=%+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "iblt ", ""));
  }
}
