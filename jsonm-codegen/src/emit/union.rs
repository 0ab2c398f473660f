//! How a union finds its branch, which reads alike over a text and over a `Value`.

use jsonm_parse::pattern::Kinds;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Job, Registry, Section, Side, syntax, trial};
use crate::plan::{
    check::CheckId,
    strategy::{Route, UnionPlan},
};

pub(super) struct Union<'a, 'p> {
    pub registry: &'a mut Registry<'p>,
    pub side: Side,
    /// The union as a whole, for its name and its description.
    pub whole: CheckId,
    pub plan: &'a UnionPlan,
    /// What to do with the value once its branch is known. Without these, it is only checked.
    pub actions: Option<Actions<'a>>,
}

/// These give expressions of type `Step<_>`.
#[derive(Clone, Copy)]
pub(super) struct Actions<'a> {
    /// For a value that no other branch than this one could match.
    pub branch: &'a dyn Fn(&mut Registry<'_>, usize) -> TokenStream,
    /// For a literal that has been passed. The variable `index` says which of these branches it is.
    pub literal: &'a dyn Fn(&[usize]) -> TokenStream,
}

impl Union<'_, '_> {
    /// An expression of type `Step<_>`.
    pub fn choice(mut self) -> TokenStream {
        let Self { side, plan, .. } = self;
        let pattern = side.either::<fn(_) -> _>(syntax::kinds, syntax::variants_of_value);
        let patterns = plan.arms.iter().map(|arm| pattern(arm.0));
        let bodies: Vec<_> = plan.arms.iter().map(|arm| self.route(&arm.1)).collect();
        let covered = plan.arms.iter().fold(Kinds::NONE, |all, arm| all.or(arm.0));
        let expected = self.registry.plan.checks.expected(self.whole);
        let otherwise = (covered != Kinds::ALL).then(|| match self.actions {
            None => side.step("mismatch", quote!(#expected)),
            Some(_) => quote!(#side.stop()),
        });
        let (subject, otherwise) =
            (side.either(quote!(r.kind()), quote!(value)), otherwise.into_iter());
        quote!(match #subject { #(#patterns => #bodies,)* #(_ => #otherwise,)* })
    }

    fn branch(&mut self, branch: usize) -> TokenStream {
        match self.actions {
            Some(actions) => (actions.branch)(self.registry, branch),
            None => self.side.call(self.registry.test(self.side, self.plan.branches[branch])),
        }
    }

    fn route(&mut self, route: &Route) -> TokenStream {
        let (side, value) = (self.side, self.side.subject());
        let name = self.registry.plan.checks.name(self.whole);
        match route {
            Route::Only(branch) => self.branch(*branch),
            Route::Try(trial) | Route::FirstMade(trial) => {
                let job = Job::Trial(side, trial.clone());
                let constant = self.registry.item(Section::Unions, job, name);
                if self.actions.is_none() {
                    return quote!(#side.union(#value &#constant));
                }
                let mut bodies: Vec<_> = trial.branches.iter().map(|&it| self.branch(it)).collect();
                let last = bodies.pop();
                let arms = syntax::numbered_arms(bodies.into_iter().enumerate());
                if let Route::Try(_) = route {
                    return quote!(match #side.pick(#value &#constant)? { #arms _ => #last });
                }
                let first_id = self.registry.new_maker_ids(trial.branches.len());
                quote!(#side.first_made(#value &#constant, #first_id, |#side, branch| match branch { #arms _ => #last }))
            }
            Route::Listed { literals, by_value, otherwise } => {
                let lists = literals.iter().map(|it| vec![it.0.clone()]);
                let lookup = self.registry.tags(lists, name);
                let branches: Vec<_> = literals.iter().map(|it| it.1).collect();
                let found = self.actions.map_or(quote!(Ok(())), |it| (it.literal)(&branches));
                let otherwise =
                    otherwise.as_ref().map_or(quote!(#side.stop()), |it| self.route(it));
                quote!(match #side.listed(#value #lookup, #by_value)? { OTHER => #otherwise, index => #found })
            }
            Route::Tagged { key, expected, arms } => {
                let lists = arms.iter().map(|arm| arm.0.clone());
                let lookup = self.registry.tags(lists, &format!("{name}_tag"));
                let bodies = arms.iter().map(|arm| self.route(&arm.1));
                let arms = syntax::numbered_arms(bodies.enumerate());
                let key = match side {
                    Side::Text => trial::one_key(self.registry, key),
                    Side::Value => quote!(#key),
                };
                // While faults are being collected, a wrong tag is recorded and the check goes on.
                let goes_on = side == Side::Value && self.actions.is_none();
                let otherwise = if goes_on { quote!(Ok(())) } else { quote!(#side.stop()) };
                quote!(match #side.tag(#value #key, #lookup, #expected)? { #arms _ => #otherwise })
            }
        }
    }
}
