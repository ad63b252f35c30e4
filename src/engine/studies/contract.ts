import type { Chosen } from '../../core/studies/choice/chosen.ts';
import type { StudyName, StudyRequests, StudyAnswers } from '../../core/studies/studies.ts';

export interface StudyCall<Name extends StudyName = StudyName> {
  study: Name;
  runId: number;
  selection: Chosen['selection'];
  /** Left out, the study's usual one. */
  request?: StudyRequests[Name];
}

export interface StudiesApi {
  runStudy<Name extends StudyName>(call: StudyCall<Name>): StudyAnswers[Name];
}
