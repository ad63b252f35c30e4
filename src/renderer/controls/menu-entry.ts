import type { Component } from 'vue';

export interface MenuAction {
  label: string;
  icon?: Component;
  /** Shown faintly at the right: a shortcut, a file type or a folder. */
  detail?: string;
  disabled?: boolean;
  run(): unknown;
}

export type MenuEntry = MenuAction | { heading: string } | 'separator';
