import java.nio.file.*;
import java.util.*;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;
import org.apache.lucene.util.QueryBuilder;

/** Indexes FOLDER/texts.txt with FOLDER/rules.txt, and prints the lines that each query finds. */
public class Search {
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    // Solr cuts the rules at white space; Elasticsearch and OpenSearch use the field's tokenizer.
    for (String tokenizer : List.of("core.Whitespace", "standard.Standard")) {
      String factory = "org.apache.lucene.analysis." + tokenizer + "TokenizerFactory";
      Analyzer indexing = plain(folder)
          .addTokenFilter("synonymGraph", "synonyms", "rules.txt", "tokenizerFactory", factory)
          .addTokenFilter("flattenGraph")
          .build();
      Directory index = new ByteBuffersDirectory();
      try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig(indexing))) {
        for (String text : Files.readAllLines(folder.resolve("texts.txt"))) {
          writer.addDocument(List.of(new TextField("text", text, Field.Store.NO)));
        }
      }
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(index));
      QueryBuilder queries = new QueryBuilder(plain(folder).build());
      for (String query : Files.readAllLines(folder.resolve("queries.txt"))) {
        ScoreDoc[] hits = searcher.search(queries.createPhraseQuery("text", query), 100).scoreDocs;
        System.out.println(Arrays.toString(Arrays.stream(hits).mapToInt(h -> h.doc).sorted().toArray()));
      }
    }
  }

  static CustomAnalyzer.Builder plain(Path folder) throws Exception {
    return CustomAnalyzer.builder(folder).withTokenizer("standard").addTokenFilter("lowercase");
  }
}
