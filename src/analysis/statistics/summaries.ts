export * from '../../experiment/statistics.js';
