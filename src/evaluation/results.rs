//! The results of a sweep so far: a scorecard for each method, and the precision at each value of a
//! varied parameter. From them come the summary table and the charts of precision by frequency,
//! list length, confidence and parameter.

use std::sync::Arc;

use super::{Band, Chart, Estimate, Measure, Point, Reach, Scorecard, Series, Shape, Variation};
use crate::corpus::CorpusKind;

/// The list lengths of Sahlgren and Karlgren (2005, section 6.3).
pub const LIST_LENGTHS: [usize; 7] = [1, 2, 3, 4, 5, 10, 20];

/// Confidence is grouped between these percentages, more finely where most good pairs lie.
const CONFIDENCE_EDGES: [u8; 7] = [0, 20, 40, 60, 80, 90, 100];

const INTERVAL: &str = "Whiskers: 95% interval.";

/// The precision of each run of a [`Variation`].
#[derive(Clone, Debug)]
pub(super) struct Trials {
    label: String,
    parameter: String,
    /// Each value of the parameter, with the precision of each run at that value.
    pub precisions: Vec<(u32, Vec<f64>)>,
}

impl From<&Variation> for Trials {
    fn from(variation: &Variation) -> Self {
        Self {
            label: variation.run.label.clone(),
            parameter: variation.parameter.clone(),
            precisions: variation.values.iter().map(|&value| (value, Vec::new())).collect(),
        }
    }
}

/// The findings of a sweep. A clone is cheap.
#[derive(Clone, Debug)]
pub struct Results {
    pub kind: CorpusKind,
    pub reach: Reach,
    /// The number of words asked.
    pub words: usize,
    /// Each finished run's label and scorecard.
    pub cards: Vec<(String, Arc<Scorecard>)>,
    pub(super) trials: Option<Trials>,
}

impl Results {
    /// The measures by which runs are compared, on lists of ten, as a draft has them.
    pub fn measures() -> Vec<Measure> {
        Measure::summary(&[1, 5, 10], 10)
    }

    /// Every measure of every run, under a header.
    pub fn summary(&self) -> ([&'static str; 6], Vec<Vec<String>>) {
        let mut rows = Vec::new();
        for (label, card) in &self.cards {
            for measure in Self::measures() {
                let start = [measure.name(), label.clone(), self.words.to_string()];
                rows.push([start, Estimate::cells(card.measure(measure))].concat());
            }
        }
        (["measure", "method", "words", "value", "low", "high"], rows)
    }

    /// The charts that have something to show.
    pub fn charts(&self) -> Vec<Chart> {
        [
            self.f1_by_list_length(),
            self.by_frequency(),
            self.by_parameter(),
            self.by_list_length(),
            self.by_confidence(),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    /// One series for each run, if there is any.
    pub(super) fn series(&self, points: impl Fn(&Scorecard) -> Vec<Point>) -> Option<Vec<Series>> {
        let series = |(label, card): &(String, Arc<Scorecard>)| Series {
            label: label.clone(),
            points: points(card),
        };
        (!self.cards.is_empty()).then(|| self.cards.iter().map(series).collect())
    }

    pub fn by_frequency(&self) -> Option<Chart> {
        let series = self.series(|card| {
            let point = |(at, band): (usize, Band)| {
                let inside = card.only(|outcome| Band::from(outcome.count) == band);
                Point::precision(at as f64, band.to_string(), &inside, 1)
            };
            Band::all().enumerate().map(point).collect()
        })?;
        let tick = |point: &Point| (point.x, format!("{}\nn = {}", point.label, point.words));
        Some(Chart {
            name: "frequency".to_owned(),
            title: "Precision by frequency".to_owned(),
            note: format!("n: headwords in the band. {INTERVAL}"),
            x_label: "Occurrences of the headword".to_owned(),
            y_label: "First candidate right (%)",
            quantity: "precision",
            shape: Shape::Bars,
            ticks: series[0].points.iter().map(tick).collect(),
            series,
        })
    }

    pub fn by_list_length(&self) -> Option<Chart> {
        let point = |card: &_, length: usize| {
            Point::precision(length as f64, length.to_string(), card, length)
        };
        Some(Chart {
            name: "list_length".to_owned(),
            title: "Precision by list length".to_owned(),
            note: format!("{} headwords. {INTERVAL}", self.words),
            x_label: "Candidates read".to_owned(),
            y_label: "Lists with a right translation (%)",
            quantity: "precision",
            shape: Shape::Lines,
            ticks: LIST_LENGTHS.iter().map(|&length| (length as f64, length.to_string())).collect(),
            series: self.series(|card| LIST_LENGTHS.map(|length| point(card, length)).into())?,
        })
    }

    pub fn by_confidence(&self) -> Option<Chart> {
        let point = |card: &Scorecard, edges: &[u8]| {
            let percent =
                |outcome: &super::Outcome| Some(100.0 * f64::from(outcome.confidence?.value()));
            let range = f64::from(edges[0])..f64::from(edges[1]);
            let inside =
                card.only(|outcome| percent(outcome).is_some_and(|p| range.contains(&p.min(99.9))));
            let claimed: Vec<f64> = inside.outcomes.iter().filter_map(percent).collect();
            let x = Estimate::mean(&claimed).map_or(range.start, |mean| mean.value);
            Point::precision(x, format!("{}–{}%", edges[0], edges[1]), &inside, 1)
        };
        Some(Chart {
            name: "confidence".to_owned(),
            title: "Precision by confidence".to_owned(),
            note: format!("On the dashed line, confidence means what it says. {INTERVAL}"),
            x_label: "Confidence of the first candidate (%)".to_owned(),
            y_label: "First candidate right (%)",
            quantity: "precision",
            shape: Shape::Calibration,
            ticks: Chart::round_ticks(100),
            series: self
                .series(|card| CONFIDENCE_EDGES.windows(2).map(|e| point(card, e)).collect())?,
        })
    }

    pub fn by_parameter(&self) -> Option<Chart> {
        let Trials { label, parameter, precisions } = self.trials.as_ref()?;
        let runs = precisions.iter().map(|(_, runs)| runs.len());
        let runs = match (runs.clone().min()?, runs.max().filter(|&most| most > 0)?) {
            (1, 1) => "One run each.".to_owned(),
            (least, most) if least == most => format!("Mean, lowest and highest of {most} runs."),
            (_, most) => format!("Mean, lowest and highest of up to {most} runs."),
        };
        let point = |(value, precisions): &(u32, Vec<f64>)| Point {
            x: f64::from(*value),
            label: value.to_string(),
            estimate: Estimate::spread(precisions),
            words: self.words,
            ..Point::default()
        };
        let name = parameter.replace('-', " ");
        Some(Chart {
            name: parameter.replace('-', "_"),
            title: format!("Precision by {name}"),
            note: format!("{} headwords. {runs}", self.words),
            x_label: name[..1].to_uppercase() + &name[1..],
            y_label: "First candidate right (%)",
            quantity: "precision",
            shape: Shape::Lines,
            ticks: Chart::round_ticks(precisions.iter().map(|&(value, _)| value).max()?),
            series: vec![Series {
                label: label.clone(),
                points: precisions.iter().map(point).collect(),
            }],
        })
    }
}
