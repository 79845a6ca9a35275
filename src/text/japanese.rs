//! Corrects the word boundaries of Japanese verbs and adjectives.
//!
//! ICU's word list lacks most conjugated forms, so it strands the character (歩|い|た) or takes in
//! the auxiliary (住んで). Given a text and the length of the word that ICU found at its start, this
//! gives the right length. The kana that belong to the word follow from the conjugation tables.

use super::unspaced::{first_word, is_han};

/// No word has more kana than this after its last character.
const LONGEST_ENDING: usize = 4;

const A_ROW: &str = "かがさたなばまらわ";
const I_AND_E_ROWS: &str = "きぎしじちびみりえけげせぜてでねべめれ";
const U_ROW: &str = "うくぐすつぬぶむる";
const O_ROW: &str = "おこごそとぼもろ";
/// Straight after a character these are far oftener particles than the start of an ending.
const PARTICLES: &str = "はがをにのでともへやかだなねよ";

const LONG_PARTICLES: [&str; 8] =
    ["まで", "ずつ", "ほど", "こそ", "ばかり", "くらい", "ぐらい", "しか"];

/// The kana that a verb may end in, by the last kana of its dictionary form.
const CONJUGATIONS: [(char, &str); 9] = [
    ('う', "っいわえお"),
    ('く', "いきかけこ"),
    ('ぐ', "いぎがげご"),
    ('す', "しさせそ"),
    ('つ', "っちたてと"),
    ('ぶ', "んびばべぼ"),
    ('む', "んみまめも"),
    ('る', "っりられろ"),
    ('い', "く"),
];

const NEGATIVE: [&str; 6] = ["ない", "なか", "なけ", "なく", "ず", "ねば"];
const AFTER_STEM: [&str; 22] = [
    "ます", "まし", "ませ", "た", "て", "なさ", "なが", "られ", "させ", "よう", "そう", "ば", "に",
    "を", "は", "が", "の", "も", "で", "と", "すぎ", "だ",
];

fn is_hiragana(c: char) -> bool {
    ('\u{3041}'..='\u{3096}').contains(&c)
}

/// Whether a word is one or two hiragana. Nearly all such are particles and bits of endings, since
/// words with a meaning of their own are longer or written in the other scripts.
pub fn is_kana_particle(word: &str) -> bool {
    word.chars().all(is_hiragana) && word.chars().count() <= 2
}

/// Whether a conjugated word may end in the kana `last` where `rest` follows.
fn may_end(last: char, rest: &str) -> bool {
    let before = |starts: &[&str]| starts.iter().any(|start| rest.starts_with(start));
    let alone = !rest.starts_with(is_hiragana);
    match last {
        'っ' => before(&["た", "て"]),
        'ん' => before(&["だ", "で"]),
        'い' => !before(&["る"]),
        'が' => before(&["れ", "せ"]),
        _ if U_ROW.contains(last) => !before(&["い", "かっ"]),
        _ if I_AND_E_ROWS.contains(last) => alone || before(&AFTER_STEM) || before(&NEGATIVE),
        _ if A_ROW.contains(last) => before(&NEGATIVE) || before(&["れ", "せ"]),
        _ => O_ROW.contains(last) && before(&["う"]),
    }
}

fn is_listed(word: &str) -> bool {
    first_word(word) == word.len()
}

/// Whether the word list has a dictionary form of which `stem` and `last` are a conjugation.
fn is_listed_verb(stem: &str, last: char) -> bool {
    let mut endings = CONJUGATIONS.iter().filter(|(_, kana)| kana.contains(last));
    endings.any(|(ending, _)| is_listed(&format!("{stem}{ending}")))
}

/// Whether `stem` and `last` are a form of a listed verb, without the passive or causative ending.
fn is_plain_verb(stem: &str, last: char) -> bool {
    let after = |row: &str| stem.ends_with(|c| row.contains(c));
    let voice = match last {
        'ら' => after(I_AND_E_ROWS) || after("い"),
        'れ' | 'せ' => after(A_ROW),
        _ => false,
    };
    !voice
        && (is_listed_verb(stem, last)
            || I_AND_E_ROWS.contains(last) && is_listed(&format!("{stem}{last}る")))
}

/// The length of the longest conjugated verb at the start of `text`, such as 手伝っ or 見つけ. The
/// word list cuts it after `known` bytes, as it has only the dictionary form.
fn longer_verb(text: &str, known: usize) -> Option<usize> {
    // So many short verbs exist that a particle or する and the next kana would often spell one.
    if text.starts_with(|c| "にでとのもしてき".contains(c)) {
        return None;
    }
    let beyond = text[known..].char_indices().take(LONGEST_ENDING);
    let joins = |&(at, c): &(usize, char)| {
        is_hiragana(c) && c != 'を' || at == 0 && is_han(c) && text.starts_with(is_han)
    };
    let end = |(at, last): (usize, char)| {
        let (stem, end) = (&text[..known + at], known + at + last.len_utf8());
        // Straight after a listed noun, し is する.
        let possible = stem.chars().count() > 1 && (at > 0 || stem.contains(is_hiragana));
        (possible && may_end(last, &text[end..]) && is_plain_verb(stem, last)).then_some(end)
    };
    beyond.take_while(joins).filter_map(end).last()
}

/// The length of the particle at the start of `text`, where the word list glued it to a piece of
/// the next word, as in 彼|はいつ|も. Then the particle and one word reach as far as the list's two.
fn glued_particle(before: &str, text: &str, known: usize) -> Option<usize> {
    let particle = text.chars().next().filter(|&c| "はがをにのともへ".contains(c))?;
    let length = particle.len_utf8();
    let placed = before.ends_with(|c| !is_hiragana(c) || "はが".contains(particle));
    let reach = |from: usize| from + conjugated_length(&text[from..], first_word(&text[from..]));
    (placed && length < known && reach(length) >= reach(known).max(known + 1)).then_some(length)
}

/// The length in bytes of the word at the start of `text`, of which the word list knew `known`.
pub(super) fn word_length(before: &str, text: &str, known: usize) -> usize {
    glued_particle(before, text, known).unwrap_or_else(|| conjugated_length(text, known))
}

/// Like [`word_length`], for a word that is no particle.
fn conjugated_length(text: &str, known: usize) -> usize {
    if let Some(length) = longer_verb(text, known) {
        return length;
    }
    let (word, rest) = text.split_at(known);
    if LONG_PARTICLES.iter().any(|particle| rest.starts_with(particle)) {
        return known;
    }
    let ends_at = |end: usize| {
        text[..end].chars().next_back().is_some_and(|last| may_end(last, &text[end..]))
    };
    let mut backwards = word.char_indices().rev();
    if let (Some((at, 'た' | 'て' | 'だ' | 'で')), Some((1.., 'っ' | 'ん' | 'い'))) =
        (backwards.next(), backwards.next())
    {
        return at;
    }
    let sound_change = rest.starts_with('っ') && ends_at(known + 'っ'.len_utf8());
    let stem = word.trim_end_matches(is_hiragana);
    if sound_change {
        return known + 'っ'.len_utf8();
    } else if !stem.ends_with(is_han) || stem.len() < known && ends_at(known) {
        return known;
    }
    // Of several characters, a word that the list ended there is a noun, perhaps before する.
    let verb = |last: char| last == 'ん' || !"しさせ".contains(last) && is_listed_verb(stem, last);
    let noun = stem.len() == known && stem.chars().count() > 1 && !rest.starts_with(verb);
    let particle = rest.starts_with(|c| PARTICLES.contains(c));
    let ending =
        rest.char_indices().take(LONGEST_ENDING).take_while(|&(_, c)| is_hiragana(c) && c != 'を');
    let mut ends = ending.map(|(at, c)| known + at + c.len_utf8());
    match (noun, particle) {
        (true, _) => None,
        (_, true) if rest.starts_with("かっ") => ends.nth(1).filter(|&end| ends_at(end)),
        (_, true) => {
            ends.next().filter(|&end| rest.starts_with(|c| "かと".contains(c)) && ends_at(end))
        }
        _ => ends.find(|&end| ends_at(end)),
    }
    .unwrap_or(known)
}

#[cfg(test)]
mod tests {
    use crate::text::Tokeniser;

    #[test]
    fn verbs_and_adjectives_keep_their_endings_and_nouns_lose_their_particles() {
        for (text, word) in [
            ("駅まで歩いた", "歩い"),
            ("東京に住んでいる", "住ん"),
            ("お金を払った", "払っ"),
            ("手紙を書かない", "書か"),
            ("山は高かった", "高かっ"),
            ("母を手伝った", "手伝っ"),
            ("腰まで伸びた", "腰"),
            ("給料が支払われる", "支払わ"),
            ("鍵を見つけた", "見つけ"),
            ("耳元でささやいた", "ささやい"),
            ("広く用いられる", "用い"),
            ("彼はいつも忙しい", "いつも"),
            ("店はまだ開いている", "まだ"),
            ("医者になった", "に"),
            ("名前を思い出した", "思い出し"),
            ("時間がない", "時間"),
            ("毎日勉強します", "勉強"),
            ("自転車に乗る", "乗る"),
        ] {
            let tokens = Tokeniser::new("ja".parse().unwrap()).tokens(text);
            let words: Vec<_> = tokens.into_iter().map(|token| &text[token.range]).collect();
            assert!(words.contains(&word), "{words:?}");
        }
    }
}
