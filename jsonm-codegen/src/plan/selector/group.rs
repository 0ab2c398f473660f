//! Plans a group as one walk from the root, which carries a flag for each combinator: has the
//! part of the chain to its left been passed by the parent, an ancestor, or a sibling?
//!
//! `:has` looks down rather than up. Only the first compound of its chains can tell which node is
//! being tested, so what lies below a node is the same for all its ancestors and is remembered.

use std::collections::{BTreeMap, BTreeSet};

use jsonm_parse::selector::{Chain, Combinator, Comparison, Expr, Kind, Literal, Operator, Test};

use super::{
    numbers::{Memo, Numbers},
    positions::Positions,
};

#[derive(Debug)]
pub(crate) enum Plan<'a> {
    /// `:root > a > b`: each link is passed by a child of the one before, so no walk is needed.
    Line(Vec<Link<'a>>),
    Walk(Group<'a>),
}

#[derive(Debug)]
pub(crate) struct Group<'a> {
    /// How many flags the walk carries.
    pub flags: usize,
    pub chains: Vec<Vec<Link<'a>>>,
    /// Which children the walk visits: the first entry that has a flag set says.
    pub routes: Vec<Route<'a>>,
    pub otherwise: Otherwise<'a>,
}

#[derive(Debug, Default)]
pub(crate) struct Route<'a> {
    pub flags: Vec<usize>,
    /// `None` for all children.
    pub keys: Option<Vec<&'a str>>,
}

/// Which children the walk visits where no route applies.
#[derive(Debug)]
pub(crate) enum Otherwise<'a> {
    /// Every chain starts at the root.
    None,
    /// Every chain has to pass the root or a member with one of these keys.
    Toward(Vec<&'a str>),
    All,
}

/// A compound, as one function of the generated code.
#[derive(Debug)]
pub(crate) struct Link<'a> {
    pub id: usize,
    /// The combinator on its left, with its flag. A sibling combinator has two: this one says
    /// that some child of the parent passes the link before, and the next that several do.
    pub after: Option<(Combinator, usize)>,
    /// Cheapest first.
    pub checks: Vec<Check<'a>>,
}

#[derive(Debug)]
pub(crate) enum Check<'a> {
    Never,
    Root,
    Key(&'a str),
    Kind(Kind),
    Position(Positions),
    Empty,
    PositionFromEnd(Positions),
    Expr(usize, &'a Expr),
    Has(Has<'a>),
    /// The rest of a chain inside `:has`.
    Below(Box<Run<'a>>),
}

#[derive(Debug)]
pub(crate) struct Has<'a> {
    pub id: usize,
    /// A node is asked a few times, which nesting would multiply.
    pub memo: Option<Memo>,
    pub chains: Vec<HasChain<'a>>,
}

#[derive(Debug)]
pub(crate) struct HasChain<'a> {
    pub run: Run<'a>,
    /// Whether the tested node may stand for the first compound.
    pub from_node: bool,
    /// Whether one of its descendants may.
    pub from_below: bool,
}

/// Compounds joined by `~`, to be found among the children of one node.
#[derive(Debug)]
pub(crate) struct Run<'a> {
    pub id: usize,
    /// Set if that node may also be a descendant of the one asked.
    pub descends: Option<Memo>,
    pub flags: usize,
    pub links: Vec<Link<'a>>,
}

impl<'a> Link<'a> {
    /// The key that a node must have to pass.
    pub(crate) fn key(&self) -> Option<&'a str> {
        self.checks.iter().find_map(|check| match check {
            Check::Key(key) => Some(*key),
            _ => None,
        })
    }
}

pub(crate) fn plan(chains: &[Chain]) -> Plan<'_> {
    let (mut numbers, mut flags) = (Numbers::default(), 0);
    let mut link = |(after, tests)| link(&mut numbers, &mut flags, after, tests);
    if let [chain] = chains
        && chain.first.contains(&Test::Root)
        && chain.rest.iter().all(|(combinator, _)| *combinator == Combinator::Child)
    {
        return Plan::Line(compounds(chain).into_iter().map(|it| link((None, it.1))).collect());
    }
    let links = chains.iter().map(|chain| compounds(chain).into_iter().map(&mut link).collect());
    let links: Vec<Vec<_>> = links.collect();
    let (routes, otherwise) = match chains.iter().all(|chain| chain.first.contains(&Test::Root)) {
        true => (routes(&links), Otherwise::None),
        false => search(&links).unwrap_or((Vec::new(), Otherwise::All)),
    };
    Plan::Walk(Group { flags, routes, otherwise, chains: links })
}

/// A search for keys reaches each chain's last link that needs a key or the root. The links after
/// that one may be passed by any child.
fn search<'a>(chains: &[Vec<Link<'a>>]) -> Option<(Vec<Route<'a>>, Otherwise<'a>)> {
    let anchors = |check: &Check<'_>| matches!(check, Check::Key(_) | Check::Root);
    let mut flags = Vec::new();
    for links in chains {
        let later = &links[links.iter().rposition(|link| link.checks.iter().any(anchors))? + 1..];
        flags.extend(later.iter().filter_map(|link| Some(link.after?.1)));
    }
    // All other keys are searched for too: that refuses a repeat of one, and spares `~` and `:has`
    // their passes.
    let mut keys = BTreeSet::new();
    chains.iter().for_each(|links| add_keys(links, &mut keys));
    let to_all = (!flags.is_empty()).then_some(Route { flags, keys: None });
    Some((to_all.into_iter().collect(), Otherwise::Toward(keys.into_iter().collect())))
}

fn add_keys<'a>(links: &[Link<'a>], keys: &mut BTreeSet<&'a str>) {
    for check in links.iter().flat_map(|link| &link.checks) {
        match check {
            Check::Key(key) => keys.extend([key]),
            Check::Has(has) => has.chains.iter().for_each(|chain| add_keys(&chain.run.links, keys)),
            Check::Below(run) => add_keys(&run.links, keys),
            _ => {}
        }
    }
}

type Compound<'a> = (Option<Combinator>, &'a [Test]);

fn compounds(chain: &Chain) -> Vec<Compound<'_>> {
    let rest = chain.rest.iter().map(|(combinator, tests)| (Some(*combinator), &tests[..]));
    std::iter::once((None, &chain.first[..])).chain(rest).collect()
}

/// In chains that start at the root, a link belongs to one depth until a descendant combinator
/// comes, whose flag then stays set. So the keys wanted at each depth are known.
fn routes<'a>(chains: &[Vec<Link<'a>>]) -> Vec<Route<'a>> {
    let mut to_all = Route::default();
    let mut by_depth = BTreeMap::<usize, Route<'a>>::new();
    for links in chains {
        let mut depth = 0;
        for link in links {
            let Some((combinator, flag)) = link.after else { continue };
            depth += usize::from(combinator == Combinator::Child);
            match link.key().filter(|_| combinator != Combinator::Descendant) {
                Some(key) => {
                    let route = by_depth.entry(depth).or_default();
                    route.flags.push(flag);
                    let keys = route.keys.get_or_insert_default();
                    keys.extend((!keys.contains(&key)).then_some(key));
                }
                None => to_all.flags.push(flag),
            }
            if combinator == Combinator::Descendant {
                break;
            }
        }
    }
    let routes = std::iter::once(to_all).chain(by_depth.into_values());
    routes.filter(|route| !route.flags.is_empty()).collect()
}

fn link<'a>(
    numbers: &mut Numbers,
    flags: &mut usize,
    after: Option<Combinator>,
    tests: &'a [Test],
) -> Link<'a> {
    let id = numbers.function();
    let after = after.map(|combinator| {
        let flag = *flags;
        *flags += if combinator == Combinator::Sibling { 2 } else { 1 };
        (combinator, flag)
    });
    let at = |nth: &_, check: fn(_) -> _| Positions::of(*nth).map_or(Check::Never, check);
    let mut checks = Vec::new();
    for test in tests {
        checks.extend(implied_kind(test).map(Check::Kind));
        checks.push(match test {
            Test::Root => Check::Root,
            Test::Key(key) => Check::Key(key),
            Test::Kind(kind) => Check::Kind(*kind),
            Test::Empty => Check::Empty,
            Test::Position(nth) => at(nth, Check::Position),
            Test::PositionFromEnd(nth) => at(nth, Check::PositionFromEnd),
            Test::Expr(expr) => Check::Expr(numbers.function(), expr),
            Test::Has(chains) => Check::Has(has(numbers, chains)),
        });
    }
    checks.sort_by_key(|check| match check {
        Check::Empty | Check::Expr(..) => 1,
        Check::PositionFromEnd(_) => 2,
        Check::Has(_) => 3,
        _ => 0,
    });
    Link { id, after, checks }
}

/// The type that a node needs to pass a simple expression. It is told without reading the value.
fn implied_kind(test: &Test) -> Option<Kind> {
    let Test::Expr(Expr::Binary(left, operator, right)) = test else { return None };
    let (Expr::Node, Expr::Literal(literal)) = (&**left, &**right) else { return None };
    match (operator, literal) {
        (Operator::StartsWith | Operator::EndsWith | Operator::Contains, _) => Some(Kind::String),
        (Operator::Compare(Comparison::NotEqual), _) => None,
        (Operator::Compare(_), Literal::Null) => Some(Kind::Null),
        (Operator::Compare(_), Literal::Bool(_)) => Some(Kind::Boolean),
        (Operator::Compare(_), Literal::Number(_)) => Some(Kind::Number),
        (Operator::Compare(_), Literal::String(_)) => Some(Kind::String),
        _ => None,
    }
}

fn has<'a>(numbers: &mut Numbers, chains: &'a [Chain]) -> Has<'a> {
    let id = numbers.function();
    let mut tests = chains.iter().flat_map(compounds).flat_map(|(_, tests)| tests);
    let memo = tests.any(|test| matches!(test, Test::Has(_))).then(|| numbers.memo());
    let is_of_place =
        |it: &_| matches!(it, Test::Key(_) | Test::Position(_) | Test::PositionFromEnd(_));
    let chains = chains.iter().map(|chain| {
        let goes_down = chain.rest.first().is_some_and(|next| next.0 != Combinator::Sibling);
        HasChain {
            run: runs(numbers, &compounds(chain)),
            from_node: goes_down && !chain.first.iter().any(is_of_place),
            from_below: !chain.first.contains(&Test::Root),
        }
    });
    Has { id, memo, chains: chains.collect() }
}

/// The first run of `compounds`, whose last link leads to the next run.
fn runs<'a>(numbers: &mut Numbers, compounds: &[Compound<'a>]) -> Run<'a> {
    let is_sibling = |compound: &&Compound<'_>| compound.0 == Some(Combinator::Sibling);
    let (own, rest) = compounds.split_at(1 + compounds[1..].iter().take_while(is_sibling).count());
    let id = numbers.function();
    let descends = (own[0].0 != Some(Combinator::Child)).then(|| numbers.memo());
    let mut flags = 0;
    let link = |&(after, tests): &Compound<'a>| {
        link(numbers, &mut flags, after.filter(|&it| it == Combinator::Sibling), tests)
    };
    let mut links: Vec<_> = own.iter().map(link).collect();
    if let (Some(last), [_, ..]) = (links.last_mut(), rest) {
        last.checks.push(Check::Below(Box::new(runs(numbers, rest))));
    }
    Run { id, descends, flags, links }
}
