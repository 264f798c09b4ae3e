package ibltlab.cli;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/**
 * A user's JMH arguments, taken apart so that defaults can be added without repeating an option,
 * which JMH refuses.
 */
final class JmhArguments {
  private final CommandLineOptions parsed;
  private final List<String> options;

  JmhArguments(List<String> arguments) {
    try {
      parsed = new CommandLineOptions(arguments.toArray(String[]::new));
    } catch (CommandLineOptionException e) {
      throw new IllegalArgumentException("JMH does not take these options: " + e.getMessage(), e);
    }
    if (parsed.getResult().hasValue() || parsed.getResultFormat().hasValue()) {
      throw new IllegalArgumentException("give the result file with --out, not with -rf or -rff");
    }
    options = new ArrayList<>(arguments);
    parsed.getIncludes().forEach(options::remove);
  }

  List<String> patterns() {
    return parsed.getIncludes();
  }

  List<String> options() {
    return options;
  }

  /** Whether JMH will only list something. */
  boolean onlyLists() {
    return parsed.shouldList()
        || parsed.shouldListWithParams()
        || parsed.shouldListProfilers()
        || parsed.shouldListResultFormats();
  }

  /** Adds options with their values, each unless the user gave it. */
  void byDefault(String... optionsAndValues) {
    for (int i = 0; i < optionsAndValues.length; i += 2) {
      String option = optionsAndValues[i];
      if (options.stream()
          .noneMatch(given -> given.equals(option) || given.startsWith(option + "="))) {
        options.addAll(List.of(option, optionsAndValues[i + 1]));
      }
    }
  }

  void parameterByDefault(String name, String values) {
    if (!parsed.getParameter(name).hasValue()) {
      options.addAll(List.of("-p", name + "=" + values));
    }
  }

  void measureAllocation() {
    if (parsed.getProfilers().stream().noneMatch(profiler -> profiler.getKlass().equals("gc"))) {
      options.addAll(List.of("-prof", "gc"));
    }
  }

  /** Removes {@code -f} from the options, and returns its value. */
  int takeForks(int otherwise) {
    int at = options.indexOf("-f");
    if (at >= 0) {
      options.subList(at, at + 2).clear();
    }
    options.removeIf(option -> option.matches("-f=?\\d+"));
    return parsed.getForkCount().orElse(otherwise);
  }
}
