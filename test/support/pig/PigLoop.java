import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import org.apache.pig.PigRunner;
import org.apache.pig.impl.util.UDFContext;

/**
 * Runs one Pig command line for each line of input (its arguments separated by NUL), and answers with the exit code.
 * What Pig prints goes to the two files that this program's own arguments name.
 */
public class PigLoop {
  public static void main(String[] logs) throws Exception {
    PrintStream answers = System.out;
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
    for (String request; (request = requests.readLine()) != null; ) answers.println(run(request.split("\0"), logs));
    System.exit(0);
  }

  private static int run(String[] arguments, String[] logs) throws Exception {
    try (PrintStream out = new PrintStream(logs[0], "UTF-8"); PrintStream err = new PrintStream(logs[1], "UTF-8")) {
      System.setOut(out);
      System.setErr(err);
      UDFContext.getUDFContext().reset();
      return PigRunner.run(arguments, null).getReturnCode();
    }
  }
}
