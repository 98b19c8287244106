//! The suffix automaton: the smallest automaton that accepts a text's substrings.

/// The substrings that end at the same set of positions: all suffixes of the longest one, down to
/// one longer than the longest of `link`.
#[derive(Clone, Default)]
pub struct State {
    pub len: usize,
    /// How often each of its substrings occurs.
    pub count: usize,
    pub first_end: usize,
    pub last_end: usize,
    pub link: usize,
    /// Sorted by symbol.
    edges: Vec<(u32, u32)>,
}

impl State {
    /// Its longest substring, from the text that the automaton was built on.
    pub fn spell<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        &text[self.first_end - self.len..self.first_end]
    }

    fn edge(&self, symbol: u32) -> Result<usize, usize> {
        self.edges.binary_search_by_key(&symbol, |edge| edge.0)
    }

    pub fn next(&self, symbol: u32) -> Option<usize> {
        self.edge(symbol).ok().map(|index| self.edges[index].1 as usize)
    }
}

pub struct Automaton {
    /// State 0 is the empty string's.
    pub states: Vec<State>,
    /// The other states, longest first: each comes before its link, and after its edges' targets.
    pub longest_first: Vec<usize>,
}

impl Automaton {
    pub fn new<T: Copy + Into<u32>>(text: &[T]) -> Self {
        let mut states = vec![State::default()];
        text.iter().fold(0, |last, &symbol| extend(&mut states, last, symbol.into()));
        let mut longest_first: Vec<usize> = (1..states.len()).collect();
        longest_first.sort_by_cached_key(|&id| std::cmp::Reverse(states[id].len));
        for &id in &longest_first {
            let State { link, count, last_end, .. } = states[id];
            states[link].count += count;
            states[link].last_end = states[link].last_end.max(last_end);
        }
        Automaton { states, longest_first }
    }

    pub fn find(&self, pattern: &[u8]) -> Option<&State> {
        let id = pattern.iter().try_fold(0, |id, &symbol| self.states[id].next(symbol.into()))?;
        Some(&self.states[id])
    }

    /// For each state, the lengths of its substrings.
    pub fn lengths(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        self.states[1..].iter().map(|state| self.states[state.link].len + 1..state.len + 1)
    }

    pub fn distinct(&self) -> u64 {
        self.lengths().map(|lengths| lengths.len() as u64).sum()
    }

    /// A state for each longest substring that occurs at least `times` times.
    pub fn longest_repeats(&self, times: usize) -> Vec<&State> {
        let frequent = || self.states[1..].iter().filter(|state| state.count >= times);
        let longest = frequent().map(|state| state.len).max();
        frequent().filter(|state| Some(state.len) == longest).collect()
    }

    /// The k-th smallest substrings, from 1, where each is listed `copies` times.
    pub fn kth(&self, ks: &[usize], copies: fn(&State) -> u64) -> Vec<Vec<u8>> {
        let mut below = vec![0u64; self.states.len()];
        for &id in &self.longest_first {
            let onward: u64 = self.states[id].edges.iter().map(|edge| below[edge.1 as usize]).sum();
            below[id] = copies(&self.states[id]) + onward;
        }
        let descend = |&k: &usize| {
            let (mut spelled, mut edges, mut k) = (Vec::new(), &self.states[0].edges[..], k as u64);
            while let [(symbol, target), later @ ..] = edges
                && k > 0
            {
                let (state, total) = (&self.states[*target as usize], below[*target as usize]);
                if k > total {
                    (edges, k) = (later, k - total);
                } else {
                    spelled.push(*symbol as u8);
                    (edges, k) = (&state.edges, k.saturating_sub(copies(state)));
                }
            }
            spelled
        };
        ks.iter().map(descend).collect()
    }

    /// The length of the longest substring that all the `others` have too.
    pub fn longest_shared<'a>(&self, others: impl Iterator<Item = &'a [u8]>) -> usize {
        let mut shared: Vec<usize> = self.states.iter().map(|state| state.len).collect();
        for other in others {
            let mut best = vec![0; self.states.len()];
            let (mut id, mut len) = (0, 0);
            for &symbol in other {
                while id > 0 && self.states[id].next(symbol.into()).is_none() {
                    id = self.states[id].link;
                    len = self.states[id].len;
                }
                if let Some(next) = self.states[id].next(symbol.into()) {
                    (id, len) = (next, len + 1);
                    best[id] = best[id].max(len);
                }
            }
            for &id in &self.longest_first {
                let link = self.states[id].link;
                if best[id] > 0 {
                    best[link] = self.states[link].len;
                }
                shared[id] = shared[id].min(best[id]);
            }
        }
        shared.into_iter().max().unwrap_or(0)
    }
}

/// Appends a symbol to the text whose whole is state `last`, and gives the new whole's state.
fn extend(states: &mut Vec<State>, last: usize, symbol: u32) -> usize {
    let (new, len) = (states.len(), states[last].len + 1);
    states.push(State { len, count: 1, first_end: len, last_end: len, ..State::default() });
    let mut id = last;
    while let Err(index) = states[id].edge(symbol) {
        states[id].edges.insert(index, (symbol, new as u32));
        if id == 0 {
            return new;
        }
        id = states[id].link;
    }
    let known = states[id].next(symbol).expect("the loop ends at an edge");
    states[new].link = known;
    if states[known].len > states[id].len + 1 {
        // Only the shorter substrings of `known` end here as well, so they get a state of their own.
        let split = states.len();
        states.push(State { len: states[id].len + 1, count: 0, ..states[known].clone() });
        (states[new].link, states[known].link) = (split, split);
        while let Ok(index) = states[id].edge(symbol)
            && states[id].edges[index].1 == known as u32
        {
            states[id].edges[index].1 = split as u32;
            id = states[id].link;
        }
    }
    new
}
