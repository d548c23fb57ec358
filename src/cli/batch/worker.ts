/** The entry of a pool's thread. Importing a module defines its tasks. */
import '../../analyses/all';
import { serveTasks } from '../../node/pool/serve';
import './file-cohort';

serveTasks();
