//! Says whether a run of word classes has the shape of a term.
//!
//! A term is one or more noun groups with links between them. A group is nouns and adjectives that
//! end in a noun, or in an adjective where the language puts those last. A link is a preposition,
//! perhaps with an article, or a conjunction. This one pattern serves all languages.

use super::classes::Class;

/// The make-up of a term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    /// Links by a joiner such as *of*.
    pub joiners: u8,
    /// Other prepositions, conjunctions, articles and numbers. Free phrases have these far more
    /// often than terms do.
    pub loose_links: u8,
}

/// The shape of a run, if it is that of a term.
pub fn shape(classes: &[Class], adjectives_follow: bool) -> Option<Shape> {
    let mut shape = Shape::default();
    let (mut previous, mut has_noun) = (Class::Other, false);
    let is_noun = |class| matches!(class, Class::Noun | Class::Untagged);
    let ends_group =
        |last, has_noun| is_noun(last) || last == Class::Adjective && adjectives_follow && has_noun;
    for &class in classes {
        let fits = match class {
            Class::Noun | Class::Adjective | Class::Untagged => true,
            Class::Joiner | Class::Preposition => {
                ends_group(previous, std::mem::take(&mut has_noun))
            }
            Class::Article => matches!(previous, Class::Joiner | Class::Preposition),
            Class::Conjunction => previous.is_nominal(),
            Class::Number => is_noun(previous),
            Class::Other => false,
        };
        if !fits {
            return None;
        }
        shape.joiners += u8::from(class == Class::Joiner);
        shape.loose_links += u8::from(!class.is_nominal() && class != Class::Joiner);
        has_noun |= is_noun(class);
        previous = class;
    }
    ends_group(previous, has_noun).then_some(shape)
}

#[cfg(test)]
mod tests {
    use super::Class::*;
    use super::*;

    #[test]
    fn noun_groups_with_links_between_them_are_terms() {
        let linked = |joiners, loose_links| Some(Shape { joiners, loose_links });
        assert_eq!(shape(&[Adjective, Noun, Noun], false), linked(0, 0));
        assert_eq!(shape(&[Noun, Joiner, Article, Noun], false), linked(1, 1));
        assert_eq!(shape(&[Adjective, Conjunction, Adjective, Noun], false), linked(0, 1));
        assert_eq!(shape(&[Noun, Number, Noun], false), linked(0, 1));
        for run in [&[Noun, Joiner][..], &[Adjective, Joiner, Noun], &[Noun, Article, Noun]] {
            assert_eq!(shape(run, true), None, "{run:?}");
        }
    }

    #[test]
    fn an_adjective_ends_a_term_only_where_the_language_puts_it_last() {
        assert!(shape(&[Noun, Adjective], true).is_some());
        assert!(shape(&[Noun, Adjective], false).is_none());
        assert!(shape(&[Noun, Joiner, Adjective], true).is_none());
    }
}
