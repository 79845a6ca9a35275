//! The form that says what is to be measured, and the job that it describes.

use std::collections::BTreeSet;

use egui::{DragValue, Ui};

use crate::app::widgets::caption;
use crate::app::{Trained, Workspace};
use crate::corpus::CorpusKind;
use crate::evaluation::{Gold, Matching, Plan, Results, Run, Selection, Variation};
use crate::methods::pivot::Variant;
use crate::methods::{Guidance, Method};
use crate::pipeline::SweepRequest;
use crate::project::{Project, Settings};
use crate::{Progress, Result};

/// A run that can be set beside the others.
struct Contender {
    label: String,
    method: Method,
    /// Changes the project's guidance for it.
    guide: Box<dyn Fn(&mut Guidance) + Send>,
}

impl Contender {
    fn new(label: &str, method: &Method, guide: impl Fn(&mut Guidance) + Send + 'static) -> Self {
        Self { label: label.to_owned(), method: method.clone(), guide: Box::new(guide) }
    }

    fn run(&self, guidance: &Guidance) -> Run {
        let mut run = Run { label: self.label.clone(), ..Run::new(self.method.clone(), guidance) };
        (self.guide)(&mut run.guidance);
        run
    }
}

/// What can be compared in a project. The first is the draft itself, which always takes part.
fn contenders(settings: &Settings) -> Vec<Contender> {
    let plain = |method: &Method| Contender::new(method.about().title, method, |_| ());
    let mut all = vec![plain(&settings.method)];
    if settings.model_in_use().is_some() {
        let without = |guidance: &mut Guidance| guidance.encoder = None;
        all.push(Contender::new("Without the encoder", &settings.method, without));
    }
    for variant in
        (Variant { via: settings.via.clone(), filter: settings.pivot_filter }).alternatives()
    {
        let (label, guide) =
            (variant.label(), move |guidance: &mut Guidance| variant.apply(&mut guidance.pivots));
        all.push(Contender::new(&label, &settings.method, guide));
    }
    let others = Method::all_for(settings.kind);
    all.extend(others.iter().filter(|other| other.name() != settings.method.name()).map(plain));
    all
}

/// The parameters that can be varied. The project's own method keeps its other settings.
fn variations(settings: &Settings, guidance: &Guidance) -> Vec<Variation> {
    let all: Vec<Variation> = match settings.kind {
        CorpusKind::Parallel => {
            Variation::dimensionality(settings.kind, guidance.seed).into_iter().collect()
        }
        CorpusKind::Comparable if settings.seed_dictionary.is_none() => Vec::new(),
        CorpusKind::Comparable => Variation::comparable(guidance).into(),
    };
    all.into_iter().map(|usual| usual.with_settings_of(&settings.method, guidance)).collect()
}

/// What says which pairs are right.
#[derive(Clone, Copy, PartialEq)]
enum GoldSource {
    Gold,
    /// Words that are taken out of the seed dictionary.
    Seed,
    Decisions,
}

impl GoldSource {
    /// Each with its label, and what to do if the project lacks it.
    const ALL: [(Self, &str, &str); 3] = [
        (Self::Gold, "The gold dictionary", "Add one in Corpus."),
        (Self::Seed, "Part of the seed dictionary", "Add one in Corpus."),
        (Self::Decisions, "My decisions", "Decide some pairs in Review."),
    ];

    fn is_there(self, work: &Workspace) -> bool {
        let settings = work.settings();
        match self {
            Self::Gold => settings.gold.is_some(),
            Self::Seed => {
                settings.kind == CorpusKind::Comparable && settings.seed_dictionary.is_some()
            }
            Self::Decisions => work.log.verdicts().next().is_some(),
        }
    }
}

#[derive(Default)]
pub(super) struct Setup {
    preferred: Option<GoldSource>,
    is_exact: bool,
    min_count: u32,
    /// The labels of the contenders that are ticked.
    compared: BTreeSet<String>,
    /// Which of the variations is run. One past the last stands for none.
    varied: usize,
}

impl Setup {
    fn gold_source(&self, work: &Workspace) -> Option<GoldSource> {
        let all = self.preferred.into_iter().chain(GoldSource::ALL.map(|(source, ..)| source));
        { all }.find(|gold_source| gold_source.is_there(work))
    }

    pub fn can_run(&self, work: &Workspace) -> bool {
        self.gold_source(work).is_some()
    }

    pub fn show(&mut self, ui: &mut Ui, work: &Workspace) {
        let Some(settings) = work.trained.as_ref().map(|trained| &trained.project().settings)
        else {
            ui.weak("The corpus is not loaded yet.");
            return;
        };
        ui.spacing_mut().item_spacing.y = 2.0;
        let section = |ui: &mut Ui, title| {
            ui.add_space(8.0);
            caption(ui, title);
        };
        section(ui, "Judge by");
        let is_offered = |&(source, ..): &(GoldSource, _, _)| {
            source != GoldSource::Seed || settings.kind == CorpusKind::Comparable
        };
        for (gold_source, label, lack) in GoldSource::ALL.into_iter().filter(is_offered) {
            let radio = egui::RadioButton::new(self.gold_source(work) == Some(gold_source), label);
            if ui
                .add_enabled(gold_source.is_there(work), radio)
                .on_disabled_hover_text(lack)
                .clicked()
            {
                self.preferred = Some(gold_source);
            }
        }
        ui.checkbox(&mut self.is_exact, "Exact forms only")
            .on_hover_text("Otherwise any inflection of a right translation is right.");
        self.min_count = self.min_count.max(settings.limits.min_count);
        ui.horizontal(|ui| {
            ui.label("Words seen at least");
            let count = DragValue::new(&mut self.min_count).range(1..=1_000_000).suffix("×");
            ui.add(count).accessible_name("Fewest occurrences");
        });
        section(ui, "Compare");
        for (at, Contender { label, method, .. }) in contenders(settings).into_iter().enumerate() {
            let mut is_ticked = at == 0 || self.compared.contains(&label);
            let tick = ui.add_enabled(at > 0, egui::Checkbox::new(&mut is_ticked, &label));
            let tick = tick.on_disabled_hover_text("The project's own method always takes part.");
            if tick.on_hover_text(method.about().summary).changed() && !self.compared.remove(&label)
            {
                self.compared.insert(label);
            }
        }
        let variations = variations(settings, &Guidance::default());
        if !variations.is_empty() {
            section(ui, "Vary");
            for (at, Variation { run, parameter, values, repeats }) in variations.iter().enumerate()
            {
                ui.radio_value(&mut self.varied, at, format!("{}: {parameter}", run.label))
                    .on_hover_text(format!("Values: {}. Runs for each: {repeats}.", values.len()));
            }
            ui.radio_value(&mut self.varied, variations.len(), "Nothing");
        }
    }

    pub fn job(&self, work: &Workspace) -> Option<Job> {
        let trained = work.trained.clone()?;
        let mut project = trained.project().clone();
        project.settings.gold.clone_from(&work.settings().gold);
        let mut contenders = contenders(&project.settings);
        contenders
            .extract_if(1.., |contender| !self.compared.contains(&contender.label))
            .for_each(drop);
        Some(Job {
            trained,
            project,
            gold_source: self.gold_source(work)?,
            matching: if self.is_exact { Matching::Exact } else { Matching::Inflected },
            min_count: self.min_count,
            contenders,
            varied: self.varied,
        })
    }
}

/// All that a sweep needs, for the worker.
pub(super) struct Job {
    trained: Trained,
    project: Project,
    gold_source: GoldSource,
    matching: Matching,
    min_count: u32,
    contenders: Vec<Contender>,
    varied: usize,
}

impl Job {
    pub fn run(self, progress: &Progress, report: impl FnMut(&Results)) -> Result<Results> {
        let (corpus, settings) = (self.trained.corpus(), &self.project.settings);
        let gold = match self.gold_source {
            GoldSource::Gold => self.project.indexed_gold(self.matching, progress)?,
            GoldSource::Seed => None,
            GoldSource::Decisions => {
                let pairs = self.project.log()?.decisions_as_gold();
                Some(Gold::new(pairs, settings.from, settings.to, self.matching))
            }
        };
        let guidance = self.project.guidance(progress)?;
        let selection = Selection::Headwords { min_count: self.min_count };
        let plan = Plan {
            runs: self
                .contenders
                .iter()
                .map(|contender| contender.run(&guidance))
                .filter(|run| run.suits(corpus))
                .collect(),
            // With no text between the two languages there is nothing for the paper's method.
            variation: (variations(settings, &guidance).into_iter().nth(self.varied))
                .filter(|_| corpus.kind() == settings.kind),
        };
        let matching = self.matching;
        SweepRequest { corpus, guidance, gold, matching, selection, plan }.run(progress, report)
    }
}
