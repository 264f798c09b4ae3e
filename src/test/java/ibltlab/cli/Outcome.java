package ibltlab.cli;

import ibltlab.files.Sheet;
import ibltlab.simulation.Workers;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a command did, run inside the tests' JVM. */
record Outcome(int status, String out, String err) {
  /** Runs a line of arguments, in which "~" stands for the folder. */
  static Outcome of(String line, Path folder) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Stream.of(line.split(" "))
                .map(word -> word.replace("~", folder.toString()))
                .toArray(String[]::new),
            Workers::threads,
            new PrintWriter(out),
            new PrintWriter(err));
    return new Outcome(status, out.toString(), err.toString());
  }

  List<String> column(String name) {
    return Sheet.parse(out, name).rows().stream().map(row -> row.get(name)).toList();
  }
}
