import type { Component, InjectionKey } from 'vue';

/** The menu beside every chart's title, which takes the prop `chart`. The shell provides it. */
export const CHART_ACTIONS: InjectionKey<Component> = Symbol('chart actions');
