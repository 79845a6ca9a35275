//! Reads any mix of inputs as segments of two languages, and decides which inputs go together.

use super::collector::{Collector, TakePiece};
use crate::corpus::CorpusKind;
use crate::formats::detect::open::open;
use crate::formats::io::file_name::extension;
use crate::formats::io::standard_input::size_of_input;
use crate::formats::model::input::Input;
use crate::formats::registry;
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// Reads all that `inputs` have in the `wanted` source and target language, in their order.
/// The target may be [`Lang::NONE`].
/// Returns sentences on what was skipped or guessed.
pub fn read(
    inputs: &[Input],
    wanted: [Lang; 2],
    kind: CorpusKind,
    progress: &Progress,
    take: TakePiece<'_>,
) -> Result<Vec<String>> {
    if wanted[0] == wanted[1] {
        return Err(Error::new(format!("both languages are {}", wanted[0].name()))
            .with_remedy("Choose two different ones."));
    }
    let mut collector = Collector {
        wanted,
        kind,
        progress,
        take,
        notes: Vec::new(),
        lacking: Vec::new(),
        has: [false, wanted[1] == Lang::NONE],
    };
    let mut monolingual = Vec::new();
    for input in inputs {
        let size = size_of_input(&input.path)?;
        // A Qt catalogue is paired with the strings of another language. Alone, it has both.
        let is_catalogue =
            |input: &Input| input.language.is_some() && extension(&input.path) == "ts";
        let is_partner = |other: &Input| {
            other.language.is_some_and(|language| Some(language) != input.language)
                && (is_catalogue(other) || registry::is_named_paired(&other.path))
        };
        let is_paired = is_catalogue(input) && inputs.iter().any(is_partner);
        if input.language.is_some() && (is_paired || !registry::is_named_multilingual(&input.path))
        {
            monolingual.push(input);
        } else {
            progress.stage("Reading", size)?;
            let input = Input { language: None, ..input.clone() };
            let read = match input.path.is_dir() {
                true => collector.read_mixed_folder(&input),
                false => open(&input, &wanted, progress)
                    .and_then(|opened| collector.read_multilingual(opened, &input)),
            };
            read.map_err(|error| error.in_file(&input.path))?;
        }
    }
    collector.read_monolingual(&monolingual)?;
    if collector.has != [true; 2] {
        return Err(collector.refusal(&monolingual));
    }
    let passed_over = collector.lacking.iter().map(|error| format!("Passed over {error}"));
    Ok(collector.notes.into_iter().chain(passed_over).collect())
}
