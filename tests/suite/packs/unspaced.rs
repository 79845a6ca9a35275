//! Japanese, with a tiny model-written dictionary in IPADIC's layout, and Chinese, which needs none.

use std::sync::Arc;

use counterterm::Progress;
use counterterm::internals::corpus::{Corpus, CorpusBuilder, SegmentId};
use counterterm::internals::text::pack::{AnalyserSources, PackSources};
use counterterm::internals::text::{Pack, Packs};

/// Each entry's surface, three levels of class, and base form.
const ENTRIES: &str = "駅 名詞,一般,* 駅; まで 助詞,副助詞,* まで; 歩い 動詞,自立,* 歩く; \
    た 助動詞,*,* た; 研究 名詞,サ変接続,* 研究; 者 名詞,接尾,一般 者; たち 名詞,接尾,一般 たち; \
    が 助詞,格助詞,一般 が; し 動詞,自立,* する";

fn sources() -> AnalyserSources {
    let row = |entry: &str| {
        let cells: Vec<_> = entry.split(' ').collect();
        format!("{},0,0,10,{},*,*,*,{}\n", cells[0], cells[1], cells[2])
    };
    AnalyserSources {
        entries: ENTRIES.split("; ").map(row).collect(),
        connections: "1 1\n0 0 0\n".to_owned(),
        characters: "DEFAULT 0 1 0\n".to_owned(),
        unknown_words: "DEFAULT,0,0,900,名詞,一般,*,*,*,*,*\n".to_owned(),
    }
}

fn compile(analyser: AnalyserSources) -> counterterm::Result<Pack> {
    let sources = PackSources { analyser: Some(analyser), ..PackSources::default() };
    Pack::compile("ja".parse().unwrap(), &sources, &Progress::new())
}

fn analysed(language: &str, text: &str) -> Corpus {
    let (mut packs, progress) = (Packs::default(), Progress::new());
    let pack = Pack::from_bytes(&compile(sources()).unwrap().to_bytes().unwrap()).unwrap();
    packs.add("ja".parse().unwrap(), Arc::new(pack));
    let mut builder = CorpusBuilder::parallel(language.parse().unwrap(), "en".parse().unwrap());
    builder.push_pair(text, "a translation").unwrap();
    builder.finish(&progress).unwrap().with_packs(&packs, &progress).unwrap()
}

/// Each token as `written/lemma/tag`.
fn tokens(corpus: &Corpus) -> Vec<String> {
    let (side, segment) = (corpus.source(), SegmentId::new(0));
    assert_eq!(side.offsets(segment).len(), side.tokens(segment).len());
    let token = |(bytes, &word): (std::ops::Range<usize>, _)| {
        let word: &counterterm::internals::corpus::Word = &side.vocabulary()[word];
        let lemma = &side.vocabulary()[word.lemma].written;
        format!("{}/{lemma}/{}", &side.text(segment)[bytes], word.part_of_speech.unwrap())
    };
    side.offsets(segment).into_iter().zip(side.tokens(segment)).map(token).collect()
}

#[test]
fn japanese_gets_base_forms_and_keeps_a_derived_word_whole() {
    let corpus = analysed("ja", "研究者たちが駅まで歩いた、研究した");
    let expected = "研究者/研究者/NOUN たち/たち/NOUN が/が/ADP 駅/駅/NOUN まで/まで/PART 歩い/歩く/VERB \
        た/た/AUX 、/、/PUNCT 研究/研究/VERB し/する/VERB た/た/AUX";
    assert_eq!(tokens(&corpus).join(" "), expected);
    assert!(corpus.source().phrase("歩く").is_some());
}

#[test]
fn a_very_long_run_loses_no_word_at_the_seams() {
    let found = tokens(&analysed("ja", &"駅まで歩いた研究者".repeat(500)));
    assert_eq!(found.len(), 5 * 500);
    assert!(found.chunks(5).all(|sentence| sentence == &found[..5]));
}

#[test]
fn a_malformed_dictionary_is_refused() {
    let short_row = AnalyserSources { entries: "駅,0,0\n".to_owned(), ..sources() };
    assert!(compile(short_row).unwrap_err().to_string().contains("駅,0,0"));
    let no_matrix = AnalyserSources { connections: "x\n".to_owned(), ..sources() };
    assert!(compile(no_matrix).unwrap_err().to_string().contains("malformed"));
}

#[test]
fn chinese_is_tagged_without_a_pack_in_either_script() {
    for (text, bank) in [("我们喜欢银行", "银行"), ("我們喜歡銀行", "銀行")] {
        let found = tokens(&analysed("zh", text));
        assert!(found[0].ends_with("PRON") && found[1].ends_with("VERB"), "{found:?}");
        assert_eq!(found[2], format!("{bank}/{bank}/NOUN"));
    }
}
