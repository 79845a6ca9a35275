//! The pretrained encoder, with a tiny model and a local server. One ignored test has the real one.

mod download;
mod reference;
mod server;
mod tiny;
#[cfg(feature = "gui")]
mod window;

use std::fs;
use std::path::Path;

use counterterm::Progress;
use counterterm::internals::methods::encoder::{Encoder, EncoderModel, Hub, Vector};
use counterterm::internals::project::Project;

use crate::support::{bundled, counterterm, failure, table};

const COMMON: [(&str, &str); 16] = [
    ("dog", "Hund"),
    ("horse", "Pferd"),
    ("tree", "Baum"),
    ("bird", "Vogel"),
    ("chair", "Stuhl"),
    ("spoon", "Löffel"),
    ("window", "Fenster"),
    ("cloud", "Wolke"),
    ("river", "Fluss"),
    ("wheel", "Rad"),
    ("knife", "Messer"),
    ("flower", "Blume"),
    ("roof", "Dach"),
    ("pocket", "Tasche"),
    ("mirror", "Spiegel"),
    ("mouse", "Zeiger"),
];

/// They stand in one sentence only, in the opposite order on the other side.
const RARE: [(&str, &str); 2] = [("marten", "Marder"), ("squirrel", "Eichhorn")];

/// Writes a small parallel text, and gives the arguments that name it.
fn text(folder: &Path) -> [&'static str; 6] {
    let (mut english, mut german) =
        ("marten squirrel\n".to_owned(), "Eichhorn Marder\n".to_owned());
    for at in 0..3 * COMMON.len() {
        let [a, b] = [at, at + 1 + at / COMMON.len()].map(|at| COMMON[at % COMMON.len()]);
        english += &format!("{} {}\n", a.0, b.0);
        // Word order is free, as the rare pair's would otherwise be past belief.
        let [a, b] = if at % 3 == 0 { [b, a] } else { [a, b] };
        german += &format!("{} {}\n", a.1, b.1);
    }
    fs::write(folder.join("en.txt"), english + "mouse\n").unwrap();
    fs::write(folder.join("de.txt"), german + "Zeiger Maus\n").unwrap();
    ["en=en.txt", "de=de.txt", "--from", "en", "--to", "de"]
}

/// Writes a model that knows the text's words, but takes `mouse` for the animal.
fn knowing_model(folder: &Path) {
    let pairs = [&[("mouse", "Maus"), ("pointer", "Zeiger")], &COMMON[..], &RARE].concat();
    tiny::write(folder, &pairs, 0.02);
}

fn open(folder: &Path) -> counterterm::Result<Encoder> {
    Encoder::open(&EncoderModel::Folder(folder.to_owned()), &Hub::from_variables(|_| None), None)
}

fn best<'a>(rows: &'a [Vec<String>], word: &str) -> &'a str {
    &rows.iter().find(|row| row[0] == word).unwrap()[1]
}

#[test]
fn the_forward_pass_is_that_of_the_textbook_bert_in_any_company() {
    let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::new());
    let tensors = tiny::write(folder.path(), &[("a", "b"), ("c", "d")], 0.5);
    let texts =
        [("a", &[3][..]), ("c a zebra", &[5, 3, 0][..]), ("d", &[6][..]), ("a c", &[3, 5][..])];
    let vectors = open(folder.path()).unwrap().embed(&texts.map(|text| text.0), &progress).unwrap();
    for ((text, ids), vector) in texts.into_iter().zip(&vectors) {
        let mean =
            reference::forward(&tensors, &[&tiny::MARKS[..1], ids, &tiny::MARKS[1..]].concat());
        assert!(vector.cosine(&Vector::new(&mean)) > 0.9997, "{text}");
        let alone = open(folder.path()).unwrap().embed(&[text], &progress).unwrap();
        assert!(vector.cosine(&alone[0]) > 0.9997, "{text}");
    }
    assert!(vectors[0].cosine(&vectors[2]) < 0.99);
    open(folder.path()).unwrap().embed(&["", &"a ".repeat(500)], &progress).unwrap();
}

#[test]
fn the_encoder_decides_rare_words_and_the_corpus_has_the_last_word() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    knowing_model(&folder.join("model"));
    let extract = |flags: &[&str]| {
        table(
            counterterm(folder).arg("extract").args(text(folder)).arg("--min-count=1").args(flags),
        )
    };
    let (plain, advised) = (extract(&[]), extract(&["--encoder", "model"]));
    assert_eq!([best(&plain, "marten"), best(&advised, "marten")], ["Eichhorn", "Marder"]);
    assert_eq!(best(&advised, "mouse"), "Zeiger");
    assert_eq!(extract(&["--encoder", "model", "--threads", "1"]), advised);

    // A model that has the languages wrong changes nothing.
    let wrong: Vec<_> =
        (0..COMMON.len()).map(|at| (COMMON[at].0, COMMON[(at + 5) % 16].1)).collect();
    tiny::write(&folder.join("wrong"), &[&wrong[..], &RARE].concat(), 0.02);
    assert_eq!(extract(&["--encoder", "wrong"]), plain);
}

#[test]
fn comparable_text_gains_with_a_seed_and_without() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name| fs::read_to_string(bundled(&format!("kitchen/{name}.en-de.tsv"))).unwrap();
    let (seed, gold) = (read("seed"), read("gold"));
    let pairs = |text| str::lines(text).filter_map(|line| line.split_once('\t'));
    let known: Vec<_> = pairs(&gold).chain(pairs(&seed)).filter(|p| !p.0.contains(' ')).collect();
    tiny::write(&folder.path().join("model"), &known, 0.02);
    let words: Vec<_> = pairs(&gold).map(|pair| pair.0).collect();
    fs::write(folder.path().join("words.txt"), words.join("\n")).unwrap();
    let right = |flags: &[&str]| {
        let input = |code: &str| {
            format!("{code}={}", bundled(&format!("kitchen/kitchen.{code}.txt")).display())
        };
        let mut command = counterterm(folder.path());
        command.args([
            "extract",
            &input("en"),
            &input("de"),
            "--from=en",
            "--to=de",
            "--comparable",
        ]);
        let rows = table(command.args(["--words=words.txt", "--top=1", "--rounds=0"]).args(flags));
        rows.iter().filter(|row| pairs(&gold).any(|pair| pair == (&*row[0], &*row[1]))).count()
    };
    let seed = format!("--seed-dictionary={}", bundled("kitchen/seed.en-de.tsv").display());
    let counts = [right(&[&seed]), right(&[&seed, "--encoder=model"]), right(&["--encoder=model"])];
    assert!(counts[1] > counts[0] + 5 && counts[2] > counts[0], "{counts:?}");
}

#[test]
fn a_project_says_what_a_candidate_rests_on_and_embeds_each_word_once() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    knowing_model(&folder.join("model"));
    counterterm(folder)
        .args(["new", "p", "--encoder", "model"])
        .args(text(folder))
        .assert()
        .success();
    let mut project = Project::open(&folder.join("p")).unwrap();
    project.settings.limits.min_count = 1;
    let draft = project.build(&Progress::new()).unwrap().draft;
    for (word, basis) in [("dog", "rests on the corpus alone"), ("marten", "rests on the encoder")]
    {
        let best = &draft.entries.iter().find(|e| e.headword == word).unwrap().candidates[0];
        assert!(best.reasons().any(|reason| reason.contains(basis)), "{word}");
    }

    // With the tokenizer spoilt unseen, only the cached vectors can serve.
    let tokenizer = folder.join("model/tokenizer.json");
    let before = tokenizer.metadata().unwrap();
    fs::write(&tokenizer, vec![b' '; before.len() as usize]).unwrap();
    let file = fs::File::options().write(true).open(&tokenizer).unwrap();
    file.set_modified(before.modified().unwrap()).unwrap();
    assert_eq!(project.build(&Progress::new()).unwrap().draft, draft);
    // Once the change shows, it is another model.
    fs::write(&tokenizer, "{}").unwrap();
    assert!(project.cached_draft().is_none());
    assert!(failure(counterterm(folder).args(["build", "p"])).contains("tokenizer.json"));
    counterterm(folder).args(["build", "p", "--no-encoder"]).assert().success();
    assert_eq!(Project::open(&folder.join("p")).unwrap().settings.encoder, None);
}

#[test]
fn an_unfit_folder_is_refused_with_the_reason() {
    let refusal = |spoil: &dyn Fn(&Path) -> std::io::Result<()>| {
        let folder = tempfile::tempdir().unwrap();
        knowing_model(folder.path());
        spoil(folder.path()).unwrap();
        open(folder.path())
            .and_then(|e| e.embed(&["dog"], &Progress::new()))
            .unwrap_err()
            .to_string()
    };
    let edit = |from: &str, to: &str| {
        let config = |at: &Path| at.join("config.json");
        refusal(&|at| fs::write(config(at), fs::read_to_string(config(at))?.replace(from, to)))
    };
    let weights = |at: &Path| at.join("model.safetensors");
    for (message, reason) in [
        (refusal(&|at| fs::remove_file(at.join("tokenizer.json"))), "has no tokenizer.json"),
        (refusal(&|at| fs::rename(weights(at), at.join("pytorch_model.bin"))), "Only safetensors"),
        (refusal(&|at| fs::write(weights(at), "version 1 of a pointer")), "no safetensors file"),
        (refusal(&|at| fs::write(weights(at), &fs::read(weights(at))?[..9000])), "cut short"),
        (edit("\"bert\"", "\"t5\""), "architecture is t5"),
        (edit("\"hidden_size\":24", "\"hidden_size\":48"), "has the shape"),
        (edit("\"num_attention_heads\":2", "\"num_attention_heads\":0"), "do not go together"),
        (edit("\"num_hidden_layers\":2", "\"num_hidden_layers\":3"), "lacks encoder.layer.2"),
    ] {
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn a_papers_method_takes_no_encoder() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = counterterm(folder.path());
    command.args(["extract", "--method=dice", "--encoder=."]).args(text(folder.path()));
    assert!(failure(&mut command).contains("stays as published"));
}

#[test]
#[ignore = "downloads the recommended model, 480 MB, into the hub's cache"]
fn the_recommended_model_gives_the_known_cosines() {
    let (hub, model, progress) =
        (Hub::from_environment(), EncoderModel::recommended(), Progress::new());
    hub.fetch(&model, &progress).unwrap();
    let embed = |texts: &[&str]| {
        Encoder::open(&model, &hub, None).unwrap().embed(texts, &progress).unwrap()
    };
    let vectors = embed(&["city", "Stadt", "brake", "Bremse"]);
    for (a, b, known) in [(0, 1, 0.926), (2, 3, 0.357), (2, 1, 0.274)] {
        let cosine = vectors[a].cosine(&vectors[b]);
        assert!((cosine - known).abs() < 0.001, "{cosine} for {known}");
    }
    let numbers: Vec<String> = (0..100).map(|number| number.to_string()).collect();
    let crowd: Vec<&str> = numbers.iter().map(String::as_str).chain(["city"]).collect();
    assert_eq!(embed(&crowd)[100], vectors[0], "a vector depends on its text alone");
}
