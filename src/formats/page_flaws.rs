//! Warnings about a file of several pages: one for each flaw, with the pages that have it.

use super::notes::MOST_WARNINGS;

const MOST_NAMED_PAGES: usize = 8;
const FURTHER_FLAWS: &str = "it has further flaws";

#[derive(Default)]
pub(crate) struct PageFlaws {
    /// Each flaw, and its pages in order.
    found: Vec<(String, Vec<u32>)>,
    pages: u32,
}

impl PageFlaws {
    /// How many pages it has been told of.
    pub(super) fn pages(&self) -> u32 {
        self.pages
    }

    /// Takes the flaws of the next page.
    pub(crate) fn push(&mut self, flaws: &[String]) {
        for flaw in flaws {
            let place = |flaw: &str| self.found.iter().position(|(known, _)| known == flaw);
            let has_room = self.found.len() < MOST_WARNINGS || place(flaw).is_some();
            let flaw = if has_room { flaw } else { FURTHER_FLAWS };
            match place(flaw).map(|at| &mut self.found[at].1) {
                Some(pages) if pages.last() == Some(&self.pages) => {}
                Some(pages) => pages.push(self.pages),
                None => self.found.push((flaw.to_owned(), vec![self.pages])),
            }
        }
        self.pages += 1;
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        self.found.iter().map(|(flaw, pages)| format!("on {}, counted from 0, {flaw}", name(pages)))
    }
}

impl<'a> FromIterator<&'a Vec<String>> for PageFlaws {
    fn from_iter<Pages: IntoIterator<Item = &'a Vec<String>>>(pages: Pages) -> Self {
        let mut all = Self::default();
        pages.into_iter().for_each(|flaws| all.push(flaws));
        all
    }
}

fn name(pages: &[u32]) -> String {
    let list = |pages: &[u32]| Vec::from_iter(pages.iter().map(u32::to_string)).join(", ");
    match pages {
        [page] => format!("page {page}"),
        [others @ .., last] if pages.len() <= MOST_NAMED_PAGES => {
            format!("each of pages {} and {last}", list(others))
        }
        _ => {
            let (named, rest) = pages.split_at(MOST_NAMED_PAGES - 1);
            format!("each of pages {} and {} more", list(named), rest.len())
        }
    }
}
