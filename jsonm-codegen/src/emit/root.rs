//! How the runtime is handed the check or the maker of a whole document.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Making, Namespace, Registry, Side, syntax};
use crate::plan::{Plan, check::CheckId, types::TypeId};

/// Names those functions in one module.
pub(super) struct Roots<'a, 'p> {
    pub plan: &'a Plan<'a>,
    pub registry: &'a mut Registry<'p>,
    pub namespace: &'a Namespace,
}

impl Roots<'_, '_> {
    pub fn maker(&mut self, side: Side, id: TypeId, will_own: bool) -> TokenStream {
        let maker = self.namespace.private(self.registry.maker(side, id, Making::Checked));
        after(side, settings(self.plan, side, will_own), maker)
    }

    /// A check builds values too, if it runs the application's code.
    pub fn test(&mut self, side: Side, id: CheckId) -> TokenStream {
        let test = self.namespace.private(self.registry.test(side, id));
        let settings = settings(self.plan, side, self.plan.options.owned);
        if self.plan.checks.reaches_custom(id) { after(side, settings, test) } else { test }
    }
}

/// `function`, or a closure that runs the statements `settings` and then calls it.
fn after(side: Side, settings: TokenStream, function: TokenStream) -> TokenStream {
    let call = side.call(function.clone());
    if settings.is_empty() { function } else { side.closure(quote!({ #settings #call })) }
}

/// The statements that say how the memory of a typed value is counted, if not as usual.
pub(super) fn settings(plan: &Plan<'_>, side: Side, will_own: bool) -> TokenStream {
    let ratio = plan.options.memory_ratio.map(|it| syntax::number(it as usize)).into_iter();
    let owning = (will_own && plan.types.has_text_defaults).then(|| quote!(#side.will_own();));
    quote!(#(#side.allow_memory(#ratio);)* #owning)
}

/// The `Macros` argument that reads `names` from the environment, through the runtime at `rt`.
pub(super) fn macros_from_env(names: &[String], rt: TokenStream) -> TokenStream {
    quote!(&[#((#names, &#rt::macro_from_env(#names))),*])
}
