//! Confidence intervals and measures of agreement: Wilson's interval for a proportion, Student's
//! for a mean, Newcombe's for a weighted sum, Cohen's kappa, Krippendorff's alpha and McNemar's
//! test. Every interval is two-sided, at 95%.

use std::fmt;

/// The 97.5th percentile of the normal distribution.
const Z: f64 = 1.959_963_984_540_054;

/// A figure and the range in which it probably lies. It displays in percent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    /// A figure that is known without error.
    pub fn exactly(value: f64) -> Self {
        Self { value, low: value, high: value }
    }

    /// The share of `hits` in `trials`, with Wilson's score interval. No trials give no estimate.
    pub fn proportion(hits: f64, trials: usize) -> Option<Self> {
        let n = trials as f64;
        (trials > 0).then(|| {
            let value = hits / n;
            let centre = (hits + Z * Z / 2.0) / (n + Z * Z);
            let half = Z * (hits * (1.0 - value) + Z * Z / 4.0).sqrt() / (n + Z * Z);
            Self { value, low: centre - half, high: centre + half }.within(0.0, 1.0)
        })
    }

    /// The mean, with Student's interval. That of a single value is unbounded.
    pub fn mean(values: &[f64]) -> Option<Self> {
        let n = values.len() as f64;
        let value = values.iter().sum::<f64>() / n;
        let squares: f64 = values.iter().map(|sample| (sample - value).powi(2)).sum();
        let half = match values.len() {
            0 => return None,
            1 => f64::INFINITY,
            count => student(count - 1) * (squares / (n - 1.0) / n).sqrt(),
        };
        Some(Self { value, low: value - half, high: value + half })
    }

    /// The mean, from the lowest value to the highest.
    pub fn spread(values: &[f64]) -> Option<Self> {
        Some(Self {
            value: Self::mean(values)?.value,
            low: values.iter().copied().reduce(f64::min)?,
            high: values.iter().copied().reduce(f64::max)?,
        })
    }

    /// Σ weight × estimate, for independent estimates. The distances to their limits are squared
    /// and added, as in Newcombe's interval for a difference, so lopsided intervals stay so.
    pub fn weighted_sum(terms: impl IntoIterator<Item = (f64, Self)>) -> Self {
        let (mut value, mut below, mut above) = (0.0, 0.0, 0.0);
        for (weight, term) in terms {
            let [a, b] = [term.low, term.high].map(|limit| weight * (limit - term.value));
            value += weight * term.value;
            below += a.min(b).powi(2);
            above += a.max(b).powi(2);
        }
        Self { value, low: value - f64::sqrt(below), high: value + f64::sqrt(above) }
    }

    /// Narrows the interval for a sample of `drawn` from only `population`, without replacement.
    pub fn of_population(self, drawn: usize, population: usize) -> Self {
        let left = population.saturating_sub(drawn) as f64;
        let factor = (left / (population.max(2) - 1) as f64).sqrt();
        let [low, high] = [self.low, self.high].map(|end| self.value + factor * (end - self.value));
        Self { low, high, ..self }
    }

    /// Cuts the interval to what is possible.
    pub fn within(self, least: f64, most: f64) -> Self {
        let value = self.value.clamp(least, most);
        Self { value, low: self.low.clamp(least, value), high: self.high.clamp(value, most) }
    }

    /// The value and its limits, as fractions for a table. No estimate leaves the cells empty.
    pub fn cells(estimate: Option<Self>) -> [String; 3] {
        estimate
            .map_or_else(Default::default, |e| [e.value, e.low, e.high].map(|x| format!("{x:.4}")))
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [value, low, high] = [self.value, self.low, self.high].map(|share| 100.0 * share);
        write!(f, "{value:.1}% ({low:.1}–{high:.1})")
    }
}

/// The 97.5th percentile of Student's t: tabulated at first, then by its series in 1/freedom.
fn student(freedom: usize) -> f64 {
    const TABLE: [f64; 4] = [12.706_205, 4.302_653, 3.182_446, 2.776_445];
    let s = Z * Z;
    let terms = [
        1.0,
        (s + 1.0) / 4.0,
        ((5.0 * s + 16.0) * s + 3.0) / 96.0,
        (((3.0 * s + 19.0) * s + 17.0) * s - 15.0) / 384.0,
        ((((79.0 * s + 776.0) * s + 1482.0) * s - 1920.0) * s - 945.0) / 92_160.0,
    ];
    let series = || Z * terms.iter().rev().fold(0.0, |sum, term| sum / freedom as f64 + term);
    TABLE.get(freedom - 1).copied().unwrap_or_else(series)
}

/// Two systems tried on the same items, by the items that only one of them gets right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Discordance {
    /// Those that only the new system gets right.
    pub gained: usize,
    /// Those that only the baseline gets right.
    pub lost: usize,
}

impl Discordance {
    /// Counts over each item's outcomes: the baseline's, then the new system's.
    pub fn of(outcomes: impl IntoIterator<Item = (bool, bool)>) -> Self {
        outcomes.into_iter().fold(Self::default(), |counts, (baseline, new)| Self {
            gained: counts.gained + usize::from(new && !baseline),
            lost: counts.lost + usize::from(baseline && !new),
        })
    }

    /// McNemar's exact test, two-sided: the chance of so uneven a split if both are equally good.
    pub fn p_value(self) -> f64 {
        let items = (self.gained + self.lost) as f64;
        // In logarithms, as a half to the power of thousands is too small to hold.
        let mut log_term = -items * std::f64::consts::LN_2;
        let mut tail = log_term.exp();
        for count in (1..=self.gained.min(self.lost)).map(|count| count as f64) {
            log_term += ((items - count + 1.0) / count).ln();
            tail += log_term.exp();
        }
        (2.0 * tail).min(1.0)
    }
}

/// Cohen's kappa with his interval, from the counts of one judge's classes against the other's.
/// It is undefined where both judges only ever use the same class.
pub fn cohens_kappa<const N: usize>(table: &[[usize; N]; N]) -> Option<Estimate> {
    let n: usize = table.iter().flatten().sum();
    let margins = |class: usize| {
        table[class].iter().sum::<usize>() * table.iter().map(|row| row[class]).sum::<usize>()
    };
    let by_chance: usize = (0..N).map(margins).sum();
    (by_chance < n * n).then(|| {
        let observed = (0..N).map(|class| table[class][class]).sum::<usize>() as f64 / n as f64;
        let expected = by_chance as f64 / (n * n) as f64;
        let value = (observed - expected) / (1.0 - expected);
        let half = Z * (observed * (1.0 - observed) / n as f64).sqrt() / (1.0 - expected);
        Estimate { value, low: value - half, high: value + half }.within(-1.0, 1.0)
    })
}

/// Krippendorff's alpha for nominal classes, from each unit's number of votes for each class.
/// A unit with a single vote says nothing. It is undefined where only one class is ever used.
pub fn krippendorffs_alpha<const N: usize>(units: &[[usize; N]]) -> Option<f64> {
    let total = |votes: &[usize; N]| votes.iter().sum::<usize>();
    // Ordered pairs of votes that differ, over the number of partners that each vote has.
    let disagreement = |votes: &[usize; N]| {
        let differing =
            total(votes).pow(2) - votes.iter().map(|count| count * count).sum::<usize>();
        differing as f64 / (total(votes).max(2) - 1) as f64
    };
    let pairable = units.iter().filter(|votes| total(votes) > 1);
    let all = std::array::from_fn(|class| pairable.clone().map(|votes| votes[class]).sum());
    let expected = disagreement(&all);
    (expected > 0.0).then(|| 1.0 - pairable.map(disagreement).sum::<f64>() / expected)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn limits(estimate: Estimate, digits: usize) -> String {
        format!("{:.digits$} {:.digits$}", estimate.low, estimate.high)
    }

    fn share(hits: u32, trials: usize) -> Estimate {
        Estimate::proportion(hits.into(), trials).unwrap()
    }

    /// Newcombe (1998), Statistics in Medicine 17, 857–872, method 3.
    #[test]
    fn wilsons_interval_on_newcombes_examples() {
        assert_eq!(limits(share(81, 263), 4), "0.2553 0.3662");
        assert_eq!(limits(share(15, 148), 4), "0.0624 0.1605");
        assert_eq!(limits(share(0, 20), 4), "0.0000 0.1611");
        assert_eq!(limits(share(1, 29), 4), "0.0061 0.1718");
        assert_eq!(Estimate::proportion(0.0, 0), None);
    }

    /// Newcombe (1998), Statistics in Medicine 17, 873–890, table II, method 10.
    #[test]
    fn a_weighted_sum_on_newcombes_differences() {
        let difference = |a, b| limits(Estimate::weighted_sum([(1.0, a), (-1.0, b)]), 4);
        assert_eq!(difference(share(56, 70), share(48, 80)), "0.0524 0.3339");
        assert_eq!(difference(share(9, 10), share(3, 10)), "0.1705 0.8090");
        assert_eq!(difference(share(5, 56), share(0, 29)), "-0.0381 0.1926");
    }

    /// Student's sleep data, for which R's paired `t.test` prints -2.4598858 and -0.7001142.
    #[test]
    fn the_interval_of_a_mean_on_students_sleep_data() {
        let differences = [-1.2, -2.4, -1.3, -1.3, 0.0, -1.0, -1.8, -0.8, -4.6, -1.4];
        assert_eq!(limits(Estimate::mean(&differences).unwrap(), 4), "-2.4599 -0.7001");
    }

    #[test]
    fn mcnemars_test_sums_both_tails_of_the_binomial() {
        let p = |gained, lost| Discordance { gained, lost }.p_value();
        // 2 × (1 + 10 + 45) / 1024.
        assert!((p(8, 2) - 0.109_375).abs() < 1e-12 && p(2, 8) == p(8, 2));
        assert_eq!((p(0, 0), p(7, 7)), (1.0, 1.0));
        // By the normal approximation with its continuity correction, z is 1.98.
        assert!((p(5100, 4901) - 0.0477).abs() < 0.0005);
    }

    /// Cohen (1960), A coefficient of agreement for nominal scales: his 200 units.
    #[test]
    fn kappa_on_cohens_example() {
        let kappa = cohens_kappa(&[[88, 14, 18], [10, 40, 10], [2, 6, 12]]).unwrap();
        assert_eq!(format!("{:.2} {}", kappa.value, limits(kappa, 2)), "0.49 0.38 0.60");
        assert_eq!(cohens_kappa(&[[7, 0], [0, 0]]), None);
    }

    /// Krippendorff (2011), Computing Krippendorff's alpha-reliability: four observers, with gaps.
    #[test]
    fn alpha_on_krippendorffs_example() {
        let observers = ["123321412...", "1233224125.3", ".3332342251.", "12332441251."];
        let votes = |unit: usize, class: usize| {
            observers.iter().filter(|row| row.as_bytes()[unit] == b'1' + class as u8).count()
        };
        let units: [[usize; 5]; 12] =
            std::array::from_fn(|unit| std::array::from_fn(|class| votes(unit, class)));
        assert_eq!(format!("{:.3}", krippendorffs_alpha(&units).unwrap()), "0.743");
        assert_eq!(krippendorffs_alpha(&[[2, 0], [3, 0], [0, 1]]), None);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn an_interval_holds_its_value_and_closes_on_a_census(hits in 0..50u32, misses in 1..50usize) {
            let trials = hits as usize + misses;
            let found = share(hits, trials);
            prop_assert!(0.0 <= found.low && found.low <= found.value && found.value < found.high);
            prop_assert_eq!(found.of_population(trials, trials), Estimate::exactly(found.value));
        }
    }
}
