//! The form that says what is to be measured, and the job that it describes.

use std::collections::BTreeSet;

use egui::{DragValue, Ui};

use crate::app::widgets::caption;
use crate::app::{Trained, Workspace};
use crate::corpus::CorpusKind;
use crate::evaluation::{self, Gold, Matching, Plan, Results, Run, Selection, TestSet, Variation};
use crate::methods::pivot::Variant;
use crate::methods::{Guidance, Method};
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
            (variant.label(), move |own: &mut Guidance| variant.apply(&mut own.pivots));
        all.push(Contender::new(&label, &settings.method, guide));
    }
    let others = Method::all_for(settings.kind);
    all.extend(others.iter().filter(|other| other.name() != settings.method.name()).map(plain));
    all
}

/// The parameters that can be varied. The project's own method keeps its other settings.
fn variations(settings: &Settings, guidance: &Guidance) -> Vec<Variation> {
    let mut all: Vec<Variation> = match settings.kind {
        CorpusKind::Parallel => {
            Variation::dimensionality(settings.kind, guidance.seed).into_iter().collect()
        }
        CorpusKind::Comparable if settings.seed_dictionary.is_none() => Vec::new(),
        CorpusKind::Comparable => Variation::comparable(guidance).into(),
    };
    let is_own = |run: &Run| run.method.name() == settings.method.name();
    for own in
        all.iter_mut().filter(|own| settings.kind == CorpusKind::Comparable && is_own(&own.run))
    {
        own.run.method = settings.method.clone();
    }
    all
}

/// What says which pairs are right.
#[derive(Clone, Copy, PartialEq)]
enum Judge {
    Gold,
    /// Words that are taken out of the seed dictionary.
    Seed,
    Decisions,
}

impl Judge {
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
    preferred: Option<Judge>,
    is_exact: bool,
    min_count: u32,
    /// The labels of the contenders that are ticked.
    compared: BTreeSet<String>,
    /// Which of the variations is run. One past the last stands for none.
    varied: usize,
}

impl Setup {
    fn judge(&self, work: &Workspace) -> Option<Judge> {
        let all = self.preferred.into_iter().chain(Judge::ALL.map(|judge| judge.0));
        { all }.find(|judge| judge.is_there(work))
    }

    pub fn can_run(&self, work: &Workspace) -> bool {
        self.judge(work).is_some()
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
        let is_offered =
            |own: &(Judge, _, _)| own.0 != Judge::Seed || settings.kind == CorpusKind::Comparable;
        for (judge, label, lack) in Judge::ALL.into_iter().filter(is_offered) {
            let radio = egui::RadioButton::new(self.judge(work) == Some(judge), label);
            if ui.add_enabled(judge.is_there(work), radio).on_disabled_hover_text(lack).clicked() {
                self.preferred = Some(judge);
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
        contenders.extract_if(1.., |own| !self.compared.contains(&own.label)).for_each(drop);
        Some(Job {
            trained,
            project,
            judge: self.judge(work)?,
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
    judge: Judge,
    matching: Matching,
    min_count: u32,
    contenders: Vec<Contender>,
    varied: usize,
}

impl Job {
    pub fn run(self, progress: &Progress, report: impl FnMut(&Results)) -> Result<Results> {
        let (corpus, settings) = (self.trained.corpus(), &self.project.settings);
        let gold = match self.judge {
            Judge::Gold => self.project.indexed_gold(self.matching, progress)?,
            Judge::Seed => None,
            Judge::Decisions => {
                let pairs = self.project.log()?.decisions_as_gold();
                Some(Gold::new(pairs, settings.from, settings.to, self.matching))
            }
        };
        let mut guidance = self.project.guidance(progress)?;
        let gold =
            evaluation::test_dictionary(corpus, gold, self.matching, &mut guidance, progress)?;
        let selection = Selection::Headwords { min_count: self.min_count };
        let exam =
            TestSet::new(corpus, &gold, &selection, progress)?.without_seed(&guidance, progress)?;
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
        evaluation::sweep(&exam, &plan, progress, report)
    }
}
