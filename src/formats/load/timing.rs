//! Pairs the sentences of two subtitle files by their times.
//!
//! Files for different releases of a film differ by a delay, and by a frame rate. Both are found by
//! a vote among the differences between the sentences' starts. Sentences that then share half of
//! the shorter one's time belong together, and each connected group of them is one pair.

use std::ops::Range;

use foldhash::HashMap;

use crate::formats::model::document::Utterance;

/// The ratios between the frame rates of film, of NTSC and of PAL.
const RATES: [f64; 7] =
    [1.0, 25.0 / 23.976, 23.976 / 25.0, 25.0 / 24.0, 24.0 / 25.0, 24.0 / 23.976, 23.976 / 24.0];
/// The longest delay that is looked for, in seconds.
const LONGEST_DELAY: f64 = 120.0;
/// Two starts agree if they are within about so many seconds.
const TOLERANCE: f64 = 0.25;
/// These bound the work on a file whose cues all have one time.
const MOST_COMPARED: usize = 200;
const MOST_VOTERS: usize = 3000;
/// With fewer sentences, a vote says too little.
const FEWEST_VOTERS: usize = 12;
/// Times are trusted if this share of the starts agree. By chance about a fifth do.
const LEAST_AGREEMENT: f64 = 0.35;

/// Turns a time of the target into one of the source.
#[derive(Clone, Copy, PartialEq)]
pub struct Clock {
    pub rate: f64,
    pub delay: f64,
}

impl Clock {
    pub const SAME: Self = Self { rate: 1.0, delay: 0.0 };

    fn convert(self, seconds: f64) -> f64 {
        seconds * self.rate + self.delay
    }
}

pub struct TimedPairs {
    /// The source's and the target's sentences of each pair.
    pub groups: Vec<[Range<usize>; 2]>,
    pub clock: Clock,
}

/// The pairs, or `None` if the times of the two files do not fit each other.
pub fn pair(sides: [&[Utterance]; 2]) -> Option<TimedPairs> {
    let fewer = sides[0].len().min(sides[1].len());
    let clock = if fewer < FEWEST_VOTERS { Clock::SAME } else { find_clock(sides)? };
    let groups = overlapping(sides, clock);
    let paired = |side: usize| groups.iter().map(|group| group[side].len()).sum::<usize>();
    (2 * paired(0).max(paired(1)) > fewer).then_some(TimedPairs { groups, clock })
}

fn find_clock([sources, targets]: [&[Utterance]; 2]) -> Option<Clock> {
    let mut starts: Vec<f64> = sources.iter().map(|it| it.seconds.start).collect();
    starts.sort_by(f64::total_cmp);
    let voters = &targets[..targets.len().min(MOST_VOTERS)];
    let (mut unchanged, mut best) = (0, (0, Clock::SAME));
    for rate in RATES {
        let mut votes: HashMap<i64, usize> = HashMap::default();
        for start in voters.iter().map(|it| it.seconds.start * rate) {
            let near = starts[starts.partition_point(|&it| it < start - LONGEST_DELAY)..].iter();
            for other in near.take(MOST_COMPARED).take_while(|&&it| it < start + LONGEST_DELAY) {
                *votes.entry(((other - start) / TOLERANCE).round() as i64).or_default() += 1;
            }
        }
        let around =
            |step: i64| (step - 1..=step + 1).filter_map(|it| votes.get(&it)).sum::<usize>();
        let winner =
            votes.keys().max_by_key(|&&step| (around(step), votes[&step], -step.abs(), step));
        if let Some(&step) = winner.filter(|&&step| around(step) > best.0) {
            best = (around(step), Clock { rate, delay: step as f64 * TOLERANCE });
        }
        unchanged = if rate == 1.0 { around(0) } else { unchanged };
    }
    let (most, clock) = best;
    let (votes, clock) = if most > unchanged { (most, clock) } else { (unchanged, Clock::SAME) };
    // A chance agreement in a short file must not overrule times that fit as they are.
    let enough = (LEAST_AGREEMENT * voters.len().min(starts.len()) as f64) as usize;
    match () {
        _ if unchanged >= enough && 10 * unchanged >= 9 * votes => Some(Clock::SAME),
        _ => (votes >= enough.max(FEWEST_VOTERS / 2)).then_some(clock),
    }
}

fn overlapping([sources, targets]: [&[Utterance]; 2], clock: Clock) -> Vec<[Range<usize>; 2]> {
    let mut groups: Vec<[Range<usize>; 2]> = Vec::new();
    let (mut source, mut target) = (0, 0);
    while let Some((a, b)) = sources.get(source).zip(targets.get(target)) {
        let (a, b) = (&a.seconds, clock.convert(b.seconds.start)..clock.convert(b.seconds.end));
        let shared = a.end.min(b.end) - a.start.max(b.start);
        if shared > 0.5 * (a.end - a.start).min(b.end - b.start) {
            match groups.last_mut().filter(|last| last[0].end > source || last[1].end > target) {
                Some(last) => (last[0].end, last[1].end) = (source + 1, target + 1),
                None => groups.push([source..source + 1, target..target + 1]),
            }
        }
        if a.end <= b.end { source += 1 } else { target += 1 }
    }
    groups
}
