//! Chooses the line breaks, in one pass from left to right.

use std::ops::Range;

use super::{
    gap::{Breaks, Gap, INDENT, Layout, Role},
    tokens::{Comment, Distance, Token},
};

/// The most characters on a line, unless a token or a comment leaves no choice.
const WIDTH: usize = 100;

/// The text, unless it is longer than `max_bytes`.
pub(super) fn print(tokens: &[Token], layout: &Layout, max_bytes: usize) -> Option<String> {
    let ruler = Ruler::new(tokens, &layout.gaps);
    let mut page = Page::default();
    let mut groups: Vec<OpenedGroup> = Vec::with_capacity(layout.groups.len());
    for (index, (token, gap)) in tokens.iter().zip(&layout.gaps).enumerate() {
        let group = groups.get(gap.group).copied().unwrap_or_default();
        let indent = group.indent + gap.indent;
        let breaks = match gap.breaks {
            _ if token.is_pinned => false,
            Breaks::Always => true,
            _ if must_break(token, gap) => true,
            Breaks::Never => false,
            Breaks::WithGroup => !group.fits,
            Breaks::ToFit { end } => ruler.break_helps(index..end, page.column, indent),
        };
        page.gap(token, gap, breaks.then_some(indent));
        page.write(&token.text);
        while let Some(range) = layout.groups.get(groups.len()).filter(|it| it.start <= index) {
            let start = page.column.saturating_sub(width(&token.text));
            groups.push(OpenedGroup { indent: page.indent, fits: ruler.fits(range, start) });
        }
        if page.text.len() > max_bytes {
            return None;
        }
    }
    Some(page.text)
}

#[derive(Default, Clone, Copy)]
struct OpenedGroup {
    /// The indentation of the line on which it starts.
    indent: usize,
    fits: bool,
}

fn must_break(token: &Token, gap: &Gap) -> bool {
    let is_between_items = matches!(gap.role, Role::Item | Role::Operator);
    (gap.breaks == Breaks::Always && !token.is_pinned)
        || token.has_comment_lines()
        || (is_between_items && token.distance == Distance::Paragraph)
}

/// Whether, if the gap breaks, the comments that shared a line with both its tokens stay behind.
fn comments_trail(token: &Token, gap: &Gap) -> bool {
    token.has_comment_lines()
        || gap.breaks == Breaks::Always
        || matches!(gap.role, Role::Closer | Role::Operator)
}

fn width(text: &str) -> usize {
    text.chars().count()
}

fn has_line_break(text: &str) -> bool {
    text.contains(['\n', '\r'])
}

/// Measures runs of tokens in constant time, as if the whole file were on one line.
#[derive(Default)]
struct Ruler {
    /// The column at which each token starts.
    starts: Vec<usize>,
    /// The column at which the gap before each token starts.
    gap_starts: Vec<usize>,
    /// For each token, the column of the first place after it where a line may end.
    stops: Vec<usize>,
    /// How many line breaks that cannot be avoided come before the end of each token.
    forced_breaks: Vec<usize>,
}

impl Ruler {
    fn new(tokens: &[Token], gaps: &[Gap]) -> Self {
        let (mut ruler, mut column, mut forced) = (Self::default(), 0, 0);
        let spaced = |comment: &Comment| width(comment.text) + 1;
        for (index, (token, gap)) in tokens.iter().zip(gaps).enumerate() {
            let is_forced = must_break(token, gap);
            if is_forced || (gap.breaks != Breaks::Never && !token.is_pinned) {
                let trailing = token.comments.iter().take_while(|comment| {
                    let stays = comment.distance == Distance::SameLine && !comment.ends_its_line();
                    stays && comments_trail(token, gap)
                });
                ruler.stops.resize(index, column + trailing.map(spaced).sum::<usize>());
            }
            ruler.gap_starts.push(column);
            column += token.comments.iter().map(spaced).sum::<usize>();
            column += usize::from(has_space(token, gap));
            ruler.starts.push(column);
            column += width(&token.text);
            let mut texts = token.comments.iter().map(|it| it.text).chain([&*token.text]);
            forced += usize::from(is_forced || texts.any(has_line_break));
            ruler.forced_breaks.push(forced);
        }
        ruler.stops.resize(tokens.len(), column);
        ruler
    }

    /// Whether the tokens, and all that is glued to the last, fit on a line from `column` on.
    fn fits(&self, tokens: &Range<usize>, column: usize) -> bool {
        let (first, last) = (tokens.start, tokens.end - 1);
        self.forced_breaks[first] == self.forced_breaks[last]
            && column + self.stops[last] - self.starts[first] <= WIDTH
    }

    /// Whether the tokens are better off on a new line at `indent` than after `column`.
    fn break_helps(&self, tokens: Range<usize>, column: usize, indent: usize) -> bool {
        let first = tokens.start;
        let here = column + self.starts[first] - self.gap_starts[first];
        let is_full = !self.fits(&(first..first + 1), here);
        column > indent && (is_full || (!self.fits(&tokens, here) && self.fits(&tokens, indent)))
    }
}

/// Whether a space stands right before a token that does not start its line.
fn has_space(token: &Token, gap: &Gap) -> bool {
    gap.has_space || !(token.comments.is_empty() || matches!(&*token.text, "," | ";"))
}

#[derive(Default)]
struct Page {
    text: String,
    column: usize,
    /// The indentation of the current line. An operator that starts a line counts as indentation.
    indent: usize,
}

impl Page {
    fn write(&mut self, text: &str) {
        self.text.push_str(text);
        self.column = match text.rsplit_once(['\n', '\r']) {
            Some((_, last_line)) => width(last_line),
            None => self.column + width(text),
        };
    }

    /// Writes what parts two things: a space, or a new line at `indent`.
    fn separate(&mut self, distance: Distance, indent: usize) {
        match distance {
            _ if self.text.is_empty() => return,
            Distance::SameLine => return self.write(" "),
            Distance::NextLine => self.write("\n"),
            Distance::Paragraph => self.write("\n\n"),
        }
        self.write(&" ".repeat(indent));
        self.indent = indent;
    }

    /// Writes the comments and the space before `token`, with a line break if there is an indent.
    fn gap(&mut self, token: &Token, gap: &Gap, break_at: Option<usize>) {
        let Some(indent) = break_at else {
            for comment in &token.comments {
                self.write(" ");
                self.write(comment.text);
            }
            return self.write(if has_space(token, gap) { " " } else { "" });
        };
        let comments = token.comments.iter().map(|comment| comment.distance);
        let mut distances: Vec<_> = comments.chain([token.distance]).collect();
        let last = distances.len() - 1;
        if distances.iter().all(|&distance| distance == Distance::SameLine) {
            distances[if comments_trail(token, gap) { last } else { 0 }] = Distance::NextLine;
        }
        // No blank line follows an opening bracket, or precedes a closing one or the end.
        if gap.role == Role::Other {
            distances[0] = distances[0].min(Distance::NextLine);
        }
        if gap.role == Role::Closer || token.text.is_empty() {
            distances[last] = Distance::NextLine;
        }
        let comment_indent = if gap.role == Role::Closer { indent + INDENT } else { indent };
        for (comment, &distance) in token.comments.iter().zip(&distances) {
            self.separate(distance, comment_indent);
            self.write(comment.text);
        }
        self.separate(distances[last], indent);
        if gap.role == Role::Operator {
            self.indent += "| ".len();
        }
    }
}
