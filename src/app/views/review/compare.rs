//! Extra columns for the table of candidates, with the rank that other methods give to each. A
//! method that the user ticks is trained on the same corpus in the background.

use std::sync::Arc;

use egui::Ui;
use egui::containers::menu::MenuButton;

use super::candidates::TextColumn;
use crate::app::widgets::{Column, form_menu};
use crate::app::{Memo, State, Task, Workspace};
use crate::corpus::Side;
use crate::methods::{Extractor, Method};
use crate::{Progress, Result};

/// How far down another method's list a candidate is looked for.
const DEPTH: usize = 50;

/// Another method, trained on the same corpus.
struct OtherMethod {
    method: Method,
    training: Task<Arc<Extractor>>,
    extractor: Option<Arc<Extractor>>,
    ranks: Memo<(String, Vec<String>), Vec<String>>,
}

#[derive(Default)]
pub struct Compare {
    generation: u64,
    others: Vec<OtherMethod>,
}

/// The rank of each target among a method's candidates, in whatever inflection it gives them.
fn ranks(
    extractor: &Extractor,
    headword: &str,
    targets: &[String],
    progress: &Progress,
) -> Result<Vec<String>> {
    let side: &Side = extractor.corpus().target();
    let lemmas = |text: &str| {
        let phrase = side.phrase(text)?;
        Some(phrase.words().iter().map(|&word| side.vocabulary().lemma(word)).collect::<Vec<_>>())
    };
    let draft = extractor.look_up(&[headword], DEPTH, progress)?;
    let ranked: Vec<_> =
        draft.entries.iter().flat_map(|e| &e.candidates).map(|c| lemmas(&c.target)).collect();
    let rank = |target: &String| {
        lemmas(target)
            .and_then(|wanted| ranked.iter().position(|other| other.as_ref() == Some(&wanted)))
    };
    Ok(targets
        .iter()
        .map(|target| rank(target).map_or("–".to_owned(), |at| (at + 1).to_string()))
        .collect())
}

impl Compare {
    pub fn menu(&mut self, ui: &mut Ui, state: &State, work: &Workspace) {
        if std::mem::replace(&mut self.generation, work.generation) != work.generation {
            self.others.clear();
        }
        MenuButton::new("Other methods").config(form_menu()).ui(ui, |ui| {
            let Some(trained) = &work.trained else {
                return drop(ui.weak("The corpus is still loading."));
            };
            ui.weak("Show the ranks given by");
            let settings = &trained.project().settings;
            for method in Method::all_for(settings.kind)
                .into_iter()
                .filter(|m| m.name() != settings.method.name())
            {
                let mut is_shown = self.others.iter().any(|other| other.method == method);
                if !ui.checkbox(&mut is_shown, method.about().title).changed() {
                    continue;
                }
                self.others.retain(|other| other.method != method);
                if is_shown {
                    let (mut project, corpus) =
                        (trained.project().clone(), trained.corpus().clone());
                    project.settings.method = method.clone();
                    let mut training = Task::default();
                    training.start(&state.worker, method.about().title, move |progress, _| {
                        project.train(&corpus, progress).map(Arc::new)
                    });
                    self.others.push(OtherMethod {
                        method,
                        training,
                        extractor: None,
                        ranks: Memo::default(),
                    });
                }
            }
        });
    }

    pub fn columns(&mut self, state: &State, work: &Workspace) -> Vec<TextColumn> {
        self.others.retain_mut(|other| {
            other.extractor = other.training.poll().or(other.extractor.take());
            other.extractor.is_some() || other.training.is_running()
        });
        let column = |other: &mut OtherMethod| {
            let targets: Vec<_> =
                work.choices().iter().map(|choice| choice.target.to_owned()).collect();
            let found = other.extractor.as_ref().and_then(|extractor| {
                other.ranks.get(&state.worker, (work.selected.clone(), targets.clone()), || {
                    let (extractor, headword, targets) =
                        (extractor.clone(), work.selected.clone(), targets.clone());
                    move |progress: &_| ranks(&extractor, &headword, &targets, progress)
                })
            });
            let title = other.method.about().title;
            let (cells, help) = match found {
                Some(Ok(ranks)) => {
                    (ranks.clone(), format!("Its rank by {title}, if among the first {DEPTH}"))
                }
                Some(Err(error)) => (vec!["?".to_owned(); targets.len()], error.to_string()),
                None => (vec!["…".to_owned(); targets.len()], title.to_owned()),
            };
            let short = title.split([' ', '\'']).next().unwrap_or(title);
            TextColumn { column: Column::fixed(short, 56.0).right().help(help), cells }
        };
        self.others.iter_mut().map(column).collect()
    }
}
