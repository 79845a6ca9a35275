//! The promised way to use Counterterm from another program.

use crate::corpus::CorpusKind;
use crate::formats::Input;
use crate::methods::{Draft, Limits, Method};
use crate::pipeline::Request;
use crate::{Lang, Progress, Result};

/// An extraction, set up step by step as `counterterm extract` is by its flags.
///
/// ```no_run
/// use counterterm::{Extraction, Input, Progress};
///
/// let draft = Extraction::new("en".parse()?, "de".parse()?)
///     .input(Input::new("memory.tmx"))
///     .words(["brake pad", "chain"])
///     .run(&Progress::new())?;
/// for entry in &draft.entries {
///     println!("{}: {:?}", entry.headword, entry.candidates.first().map(|best| &best.target));
/// }
/// # Ok::<(), counterterm::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Extraction {
    from: Lang,
    to: Lang,
    inputs: Vec<Input>,
    kind: CorpusKind,
    seed_dictionary: Option<Input>,
    method: Option<String>,
    parameters: Vec<(String, String)>,
    seed: u64,
    words: Option<Vec<String>>,
    limits: Limits,
    uses_packs: bool,
}

impl Extraction {
    /// Headwords in `from` and translations in `to`, from parallel text, by the default method.
    pub fn new(from: Lang, to: Lang) -> Self {
        Self {
            from,
            to,
            inputs: Vec::new(),
            kind: CorpusKind::Parallel,
            seed_dictionary: None,
            method: None,
            parameters: Vec::new(),
            seed: 0,
            words: None,
            limits: Limits::default(),
            uses_packs: true,
        }
    }

    /// Adds text to learn from. Several inputs add up.
    pub fn input(mut self, input: Input) -> Self {
        self.inputs.push(input);
        self
    }

    /// Takes the inputs as texts on one subject that do not translate each other.
    pub fn comparable(self, seed_dictionary: Option<Input>) -> Self {
        Self { kind: CorpusKind::Comparable, seed_dictionary, ..self }
    }

    /// Chooses a method by the name that `--method` takes.
    pub fn method(self, name: &str) -> Self {
        Self { method: Some(name.to_owned()), ..self }
    }

    /// Sets a parameter of the method by the name of its flag, such as `dimensions`.
    pub fn parameter(mut self, name: &str, value: impl ToString) -> Self {
        self.parameters.push((name.to_owned(), value.to_string()));
        self
    }

    /// Seeds whatever the method draws at random.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Translates these words or terms, instead of finding the headwords.
    pub fn words(self, words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { words: Some(words.into_iter().map(Into::into).collect()), ..self }
    }

    /// Keeps this many candidates for each headword, instead of ten.
    pub fn top(mut self, top: usize) -> Self {
        self.limits.top = top;
        self
    }

    /// Works without the language packs that are installed, as `--no-packs` does.
    pub fn without_packs(self) -> Self {
        Self { uses_packs: false, ..self }
    }

    /// Does the work. What was skipped is among the warnings of `progress`.
    pub fn run(&self, progress: &Progress) -> Result<Draft> {
        let Self { from, to, kind, .. } = *self;
        let mut method =
            self.method.as_deref().map_or(Ok(Method::default_for(kind)), str::parse)?;
        self.parameters.iter().try_for_each(|(name, value)| method.set(name, value))?;
        let mut request = Request::new(self.inputs.clone(), [from, to], kind, method);
        request.guidance.seed = self.seed;
        request.seed_dictionary.clone_from(&self.seed_dictionary);
        request.words.clone_from(&self.words);
        request.limits = self.limits;
        request.store.take_if(|_| !self.uses_packs);
        request.suggests_packs = false;
        Ok(request.run(progress)?.draft)
    }
}
