import { nameKey } from '../../core/text/same-name.ts';
import type { Client } from '../../engine/contract/clients.ts';
import type { ScenarioRecord } from '../../engine/contract/projects.ts';
import { scenarioName } from '../plan/names.ts';

export interface SidebarRow {
  kind: 'client' | 'scenario';
  id: string;
  name: string;
  /** Of a scenario that is listed under its client. */
  clientId?: string;
}

interface Listing {
  /** In order. */
  clients: Client[];
  scenariosOf(clientId: string | undefined): ScenarioRecord[];
  /** Only this client's scenarios are listed. */
  openClientId?: string;
  search: string;
}

function scenarioRow({ id, input, clientId }: ScenarioRecord): SidebarRow {
  return { kind: 'scenario', id, name: scenarioName(input), clientId };
}

/** The scenarios that have no client, and then the clients. A search finds a client by their scenarios' names too. */
export function sidebarRows({ clients, scenariosOf, openClientId, search }: Listing): SidebarRow[] {
  const wanted = nameKey(search);
  const isFound = ({ name }: { name: string }): boolean => wanted === '' || nameKey(name).includes(wanted);
  const rowsOf = (clientId: string | undefined): SidebarRow[] => scenariosOf(clientId).map(scenarioRow);
  return [
    ...rowsOf(undefined).filter(isFound),
    ...clients
      .filter((client) => isFound(client) || rowsOf(client.id).some(isFound))
      .flatMap(({ id, name }): SidebarRow[] => [
        { kind: 'client', id, name },
        ...(id === openClientId ? rowsOf(id) : []),
      ]),
  ];
}
