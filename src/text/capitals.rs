//! Puts a capital on a word or takes it off, leaving words like *NATO* and *iPhone* alone.

use std::borrow::Cow;

use super::{Lang, fold};

/// Whether a letter other than the first is a capital.
pub fn has_inner_capital(word: &str) -> bool {
    word.chars().skip(1).any(char::is_uppercase)
}

/// The word with its first letter in lower case, unless it has other capitals.
pub fn lower_initial(word: &str) -> Cow<'_, str> {
    match word.chars().next() {
        Some(initial) if initial.is_uppercase() && !has_inner_capital(word) => {
            let lower = initial.to_lowercase().take(1);
            Cow::Owned(lower.chain(word[initial.len_utf8()..].chars()).collect())
        }
        _ => Cow::Borrowed(word),
    }
}

/// The word with a capital as its first letter, unless it has other capitals.
pub fn upper_initial(word: &str, language: Lang) -> String {
    let mut letters = word.chars();
    match letters.next() {
        Some('i') if fold("I", language) != "i" && !has_inner_capital(word) => {
            format!("İ{}", letters.as_str())
        }
        Some(initial) if !has_inner_capital(word) => {
            initial.to_uppercase().chain(letters).collect()
        }
        _ => word.to_owned(),
    }
}

/// `word` in the letter case of `model`, as far as the two are spelt alike: *pdf* by *PDFs* is *PDF*.
pub fn cased_like(word: &str, model: &str) -> String {
    let is_same = |(a, b): &(char, char)| a == b || a.to_lowercase().eq(b.to_lowercase());
    let shared: String =
        word.chars().zip(model.chars()).take_while(is_same).map(|(_, cased)| cased).collect();
    let rest = word.chars().skip(shared.chars().count());
    shared.chars().chain(rest).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_ordinary_word_changes_its_initial() {
        let [german, turkish] = ["de", "tr"].map(|code| code.parse().unwrap());
        assert_eq!(["Äpfel", "NATO", "iPhone"].map(lower_initial), ["äpfel", "NATO", "iPhone"]);
        assert_eq!(
            ["übung", "iPhone"].map(|word| upper_initial(word, german)),
            ["Übung", "iPhone"]
        );
        assert_eq!(upper_initial("izmir", turkish), "İzmir");
        assert_eq!([cased_like("pdf", "PDFs"), cased_like("praha", "Praze")], ["PDF", "Praha"]);
    }
}
