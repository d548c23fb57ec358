/** The entry of a pool's thread. Importing a module defines its tasks. */
import '../../analyses/all';
import '../batch/file-cohort';
import { serveTasks } from './serve';

serveTasks();
