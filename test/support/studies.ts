import { runStudy, type StudyName } from '../../src/core/studies/studies.ts';

/** Runs one study on a solver's threads. */
export const studyOf =
  <Name extends StudyName>(name: Name) =>
  (solver, result, selection, request?, options = {}) =>
    runStudy(name, solver.onPaths(options), { result, selection }, request, options);
