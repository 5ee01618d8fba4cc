import java.nio.file.*;
import java.util.*;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;
import org.apache.lucene.util.QueryBuilder;

/**
 * Search FOLDER [INDEX_CHAIN QUERY_CHAIN]...: for each pair of chains, indexes FOLDER/texts.txt and
 * prints the lines that each of FOLDER/queries.txt finds. A chain has a line for its tokenizer, and
 * one for each filter with its settings.
 */
public class Search {
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    for (int i = 1; i < arguments.length; i += 2) {
      Directory index = new ByteBuffersDirectory();
      IndexWriterConfig config = new IndexWriterConfig(analyzer(folder, arguments[i]));
      try (IndexWriter writer = new IndexWriter(index, config)) {
        for (String text : Files.readAllLines(folder.resolve("texts.txt"))) {
          writer.addDocument(List.of(new TextField("text", text, Field.Store.NO)));
        }
      }
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(index));
      QueryBuilder queries = new QueryBuilder(analyzer(folder, arguments[i + 1]));
      for (String query : Files.readAllLines(folder.resolve("queries.txt"))) {
        ScoreDoc[] hits = searcher.search(queries.createPhraseQuery("text", query), 100).scoreDocs;
        System.out.println(Arrays.toString(Arrays.stream(hits).mapToInt(h -> h.doc).sorted().toArray()));
      }
    }
  }

  static Analyzer analyzer(Path folder, String chain) throws Exception {
    String[] lines = chain.split("\n");
    CustomAnalyzer.Builder builder = CustomAnalyzer.builder(folder).withTokenizer(lines[0]);
    for (int i = 1; i < lines.length; i++) {
      String[] words = lines[i].split(" ");
      builder.addTokenFilter(words[0], Arrays.copyOfRange(words, 1, words.length));
    }
    return builder.build();
  }
}
