/** JMH benchmarks. Each times its subject beside a yardstick, so that ratios from one run can be compared anywhere. */
package dev.tenon.bench.speed;
