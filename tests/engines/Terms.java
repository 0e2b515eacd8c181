import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.tokenattributes.*;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;
import org.apache.lucene.util.QueryBuilder;

/**
 * The stock filters of docs/search.md over cs.aff and cs.dic in a folder. Prints the terms of each
 * line; or, given queries after the folder, the numbers of the lines that each one finds.
 */
public class Terms {
    public static void main(String[] arguments) throws IOException {
        Analyzer analyzer = CustomAnalyzer.builder(Path.of(arguments[0]))
            .withTokenizer("standard")
            .addTokenFilter("lowercase")
            .addTokenFilter("asciiFolding")
            .addTokenFilter("hunspellStem", "dictionary", "cs.dic", "affix", "cs.aff")
            .build();
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var output = new PrintStream(System.out, false, StandardCharsets.UTF_8);
        if (arguments.length > 1) {
            search(analyzer, input, output, arguments);
        }
        for (String line; (line = input.readLine()) != null; output.println()) {
            try (TokenStream stream = analyzer.tokenStream("text", line)) {
                CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
                for (stream.reset(); stream.incrementToken(); ) {
                    output.print(term + " ");
                }
                stream.end();
            }
        }
        output.flush();
    }

    static void search(Analyzer analyzer, BufferedReader input, PrintStream output, String[] queries)
            throws IOException {
        Directory folder = new ByteBuffersDirectory();
        try (IndexWriter writer = new IndexWriter(folder, new IndexWriterConfig(analyzer))) {
            for (String line; (line = input.readLine()) != null; ) {
                writer.addDocument(java.util.List.of(new TextField("text", line, Field.Store.NO)));
            }
        }
        IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(folder));
        for (int i = 1; i < queries.length; i++, output.println()) {
            Query query = new QueryBuilder(analyzer)
                .createBooleanQuery("text", queries[i], BooleanClause.Occur.MUST);
            for (ScoreDoc hit : searcher.search(query, 100, Sort.INDEXORDER).scoreDocs) {
                output.print(hit.doc + " ");
            }
        }
    }
}
