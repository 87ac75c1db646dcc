//! Functions: prototypes, definitions and parameters.

use std::sync::Arc;

use super::assign::reference;
use super::checker::Checker;
use super::interface::{self, Signature, Symbol};
use super::modifiers::Subject;
use super::scope::Frame;
use super::types;
use crate::lpc::ast::{self, ItemKind, Typing};
use crate::lpc::hir::{Body, Function, Member, Parameter, Type, Visibility};
use crate::{Diagnostic, Span};

/// A prototype or a definition that the checker has passed.
pub struct Declaration<'a> {
    pub signature: Arc<Signature>,
    /// The parameters that have the default values: its own, or those of an earlier prototype.
    defaults: &'a [ast::Parameter],
    comments: &'a [String],
    pub modifiers: ast::Modifiers,
    pub span: Span,
}

impl<'a> Checker<'a> {
    /// Numbers the functions, so that a call can mean a definition further down. Definitions come
    /// first, in their order. A prototype for an inherited function gets no slot.
    pub fn reserve_function_slots(&mut self, items: &'a [ast::Item]) {
        let functions = items.iter().filter_map(|item| match &item.kind {
            ItemKind::Function(function) => Some(function),
            _ => None,
        });
        let (defined, declared): (Vec<_>, Vec<_>) = functions.partition(|f| f.body.is_some());
        for function in defined {
            self.function_slot(&function.name);
        }
        for ast::Function { name, .. } in declared {
            if self.inherited_function(&name.text).is_none() {
                self.function_slot(name);
            }
        }
    }

    fn function_slot(&mut self, name: &'a ast::Name) -> usize {
        let slot = self.function_slots.entry(&name.text).or_insert_with(|| {
            self.functions.push(None);
            (self.functions.len() - 1, name.span)
        });
        slot.0
    }

    pub fn inherited_function(&self, name: &str) -> Option<Symbol<Arc<Signature>>> {
        interface::inherited(&self.parents, name)
    }

    /// The function that untyped code means by an unknown name: one further down, or an heir's.
    pub fn presume_function(&mut self, name: &'a ast::Name) -> Member {
        let count = self.functions.len();
        let index = self.function_slot(name);
        self.presumed.insert(&name.text);
        if index == count {
            self.functions[index] = Some(Function {
                name: name.text.clone(),
                comments: Vec::new(),
                visibility: Visibility::Visible,
                nomask: false,
                is_defined: false,
                body: Frame::default().into_body(Vec::new(), false, Type::Mixed, Vec::new()),
                span: name.span,
            });
        }
        Member { via: Vec::new(), program: self.environment.id, index }
    }

    /// The function that an earlier call has presumed under this name.
    pub fn presumed_function(&self, name: &str) -> Option<Member> {
        let &(index, _) = self.function_slots.get(name).filter(|_| self.presumed.contains(name))?;
        Some(Member { via: Vec::new(), program: self.environment.id, index })
    }

    pub fn function(&mut self, function: &'a ast::Function, comments: &'a [String]) {
        let ast::Function { modifiers, name, parameters, .. } = function;
        let visibility = self.visibility(*modifiers, Subject::Function, name.span);
        let mut signature = self.signature(function);
        let (mut defaults, mut comments) = (parameters.as_slice(), comments);
        match self.declarations.remove(name.text.as_str()) {
            Some(earlier) => {
                self.compare_with_earlier(function, &signature, &earlier);
                let has_defaults = parameters.iter().any(|p| p.variable.value.is_some());
                if !has_defaults && earlier.defaults.len() == parameters.len() {
                    defaults = earlier.defaults;
                    signature.required = required_count(defaults);
                }
                if comments.is_empty() {
                    comments = earlier.comments;
                }
            }
            None => self.compare_with_inherited(name, &signature),
        }
        let signature = Arc::new(signature);
        let declaration = Declaration {
            signature: Arc::clone(&signature),
            defaults,
            comments,
            modifiers: *modifiers,
            span: name.span,
        };
        self.declarations.insert(&name.text, declaration);

        let Some(&(index, _)) = self.function_slots.get(name.text.as_str()) else { return };
        self.functions[index] = Some(Function {
            name: name.text.clone(),
            comments: comments.to_vec(),
            visibility,
            nomask: modifiers.nomask,
            is_defined: signature.is_defined,
            body: self.function_body(function, &signature, defaults),
            span: name.span,
        });
        let symbol = Symbol::own(self.environment.id, index, name.span, signature);
        let symbol = Symbol { visibility, nomask: modifiers.nomask, ..symbol };
        self.own.functions.insert(name.text.as_str().into(), symbol);
    }

    fn signature(&mut self, function: &ast::Function) -> Signature {
        let ast::Name { text: name, span } = &function.name;
        if function.result.is_none() && self.pragmas.typing != Typing::Weak {
            let pragma = if self.pragmas.typing == Typing::Strict { "strict" } else { "strong" };
            let error = Diagnostic::error(*span, format!("`{name}` needs a result type"));
            self.report(error.help(format!("`#pragma {pragma}_types` is in force")));
        }
        let result = function.result.as_ref().map(|result| self.resolve_type(result));
        if result.is_some() {
            self.require_parameter_types(&function.parameters);
        }
        Signature {
            result,
            parameters: self.parameter_types(&function.parameters),
            required: required_count(&function.parameters),
            has_rest: has_rest(&function.parameters),
            is_varargs: function.modifiers.varargs,
            is_defined: function.body.is_some(),
            is_async: function.modifiers.is_async,
            is_deprecated: function.modifiers.deprecated,
            is_saved: self.pragmas.save_types,
        }
    }

    pub fn require_parameter_types(&mut self, parameters: &[ast::Parameter]) {
        for parameter in parameters.iter().filter(|parameter| parameter.variable.ty.is_none()) {
            let ast::Name { text, span } = &parameter.variable.name;
            let error = Diagnostic::error(*span, format!("the parameter `{text}` needs a type"));
            self.report(error.help(format!("for any value, write `mixed {text}`")));
        }
    }

    pub fn parameter_types(&mut self, parameters: &[ast::Parameter]) -> Vec<Type> {
        let mut follows_default = false;
        let types = parameters.iter().map(|ast::Parameter { is_rest, variable }| {
            let ast::Name { text, span } = &variable.name;
            let ty = self.variable_type(variable);
            if *is_rest && types::item_type(&ty).is_none() {
                let message =
                    format!("`{text}` collects the other arguments, so it must be an array");
                self.error(*span, message);
            } else if follows_default && !is_rest && variable.value.is_none() {
                self.error(*span, format!("`{text}` needs a default value, as the one before has"));
            }
            follows_default |= variable.value.is_some();
            ty
        });
        types.collect()
    }

    fn function_body(
        &mut self,
        function: &'a ast::Function,
        signature: &Signature,
        defaults: &'a [ast::Parameter],
    ) -> Body {
        let outside = std::mem::replace(&mut self.frame, Frame::new(signature.result.clone()));
        let parameters = self.parameters(&function.parameters, &signature.parameters, defaults);
        let mut statements = self.parameter_checks(&function.parameters, &parameters);
        let result = match (signature.is_async, function.body.as_deref()) {
            (true, body) => {
                let span = function.name.span;
                statements.extend(body.map(|body| self.return_coroutine(body, span)));
                Type::Coroutine
            }
            (false, body) => {
                statements.extend(self.statements(body.unwrap_or_default()));
                signature.result.clone().unwrap_or(Type::Mixed)
            }
        };
        let frame = std::mem::replace(&mut self.frame, outside);
        frame.into_body(parameters, signature.has_rest, result, statements)
    }

    /// Declares the parameters in the current frame. `defaults` is the list that has their default
    /// values, which see the earlier parameters by that list's names.
    pub fn parameters(
        &mut self,
        declared: &'a [ast::Parameter],
        types: &[Type],
        defaults: &'a [ast::Parameter],
    ) -> Vec<Parameter> {
        let mut parameters = Vec::new();
        let scope = self.frame.open_scope();
        for ((parameter, ty), source) in declared.iter().zip(types).zip(defaults) {
            let name = &parameter.variable.name;
            let mut default = source.variable.value.as_ref().map(|value| self.detached_expr(value));
            if let Some(default) = &mut default {
                reference::read_through(default);
                self.expect_fit(default, ty, || format!("`{}`", name.text));
            }
            let local = self.frame.add_local(&name.text, ty.clone(), name.span);
            self.frame.bind(&source.variable.name.text, local);
            parameters.push(Parameter { local, default });
        }
        self.frame.close_scope(scope);
        for (parameter, Parameter { local, .. }) in declared.iter().zip(&parameters) {
            self.bind_once(&parameter.variable.name, *local);
        }
        parameters
    }
}

pub fn has_rest(parameters: &[ast::Parameter]) -> bool {
    parameters.last().is_some_and(|last| last.is_rest)
}

fn required_count(parameters: &[ast::Parameter]) -> usize {
    let named = &parameters[..parameters.len() - usize::from(has_rest(parameters))];
    named.iter().take_while(|parameter| parameter.variable.value.is_none()).count()
}
