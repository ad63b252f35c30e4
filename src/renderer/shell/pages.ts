import type { Component } from 'vue';
import BookPage from '../clients/BookPage.vue';
import ClientPage from '../clients/ClientPage.vue';
import SchemePage from '../scheme/SchemePage.vue';
import type { PageName } from '../stores/layout.ts';

/** What `useLayoutStore().showPage(name)` puts beside the sidebar. Each fills the room and scrolls by itself. */
export const PAGES: Record<PageName, Component> = { book: BookPage, client: ClientPage, scheme: SchemePage };
