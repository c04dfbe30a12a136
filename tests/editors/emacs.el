;;; emacs.el --- Scenarios for test_emacs.py  -*- lexical-binding: t; -*-

;; The current folder is a copy of workspace/, and fgd-mode is installed as a package.

(package-initialize)
(require 'ert)
(require 'flymake)
(require 'xref)

(setq create-lockfiles nil)

(defun fgd-test-wait (what condition)
  "Return the first true value of CONDITION, or fail with WHAT."
  (let ((deadline (+ (float-time) 60)) result)
    (while (not (setq result (funcall condition)))
      (when (> (float-time) deadline)
        (ert-fail (format "Gave up waiting for %s" what)))
      (accept-process-output nil 0.05))
    result))

(defun fgd-test-go-to (text)
  (goto-char (point-min))
  (let ((case-fold-search nil))
    (search-forward text))
  (goto-char (match-beginning 0)))

(defun fgd-test-face (text)
  (font-lock-ensure)
  (get-text-property (fgd-test-go-to text) 'face))

(ert-deftest fgd-test-modes ()
  (pcase-dolist (`(,file . ,mode) '(("linker.map" . fundamental-mode)
                                    ("bundle.map" . fundamental-mode)
                                    ("level.map" . fgd-quake-map-mode)
                                    ("room.vmf" . fgd-vmf-mode)
                                    ("mod.fgd" . fgd-mode)))
    (find-file file)
    (should (eq major-mode mode)))
  (comment-line 1)
  (should (string-prefix-p "// @include" (buffer-string))))

(ert-deftest fgd-test-colours ()
  (find-file "mod.fgd")
  (insert "@BaseClass = Paths [\n"
          "\tfolder(string) : \"models\\\" : \"Say \\\"hi\\\" // twice\" // note\n"
          "\toutput OnUse(void)\n]\n")
  (pcase-dolist (`(,text . ,face) '(("@PointClass" . font-lock-keyword-face)
                                    ("iconsprite" . font-lock-builtin-face)
                                    ("Named" . font-lock-type-face)
                                    ("lamp" . font-lock-type-face)
                                    ("power" . font-lock-variable-name-face)
                                    ("integer" . font-lock-type-face)
                                    ("60" . font-lock-constant-face)
                                    ("OnUse" . font-lock-function-name-face)
                                    ("twice" . font-lock-string-face)
                                    ("note" . font-lock-comment-face)))
    (should (equal (cons text (fgd-test-face text)) (cons text face))))
  (dolist (file '("room.vmf" "level.map"))
    (find-file file)
    (should (eq (fgd-test-face "origin") 'font-lock-variable-name-face))
    (should (eq (fgd-test-face "lamp") 'font-lock-type-face))))

(ert-deftest fgd-test-indentation ()
  (pcase-dolist (`(,mode . ,lines)
                 '((fgd-mode "@PointClass" "\tbase(A) = a :" "\t\"One \" +" "\t\"two\"" "["
                             "\t// [" "\tb(flags) =" "\t[" "\t\t1 : \"[\"" "\t]"
                             "\tc(string) :" "\t\t\"C\"" "]")
                   (fgd-quake-map-mode "{" "\t{" "\t\t( 0 0 0 ) {fence 0" "\t}" "}")))
    (with-temp-buffer
      (funcall mode)
      (insert (mapconcat #'string-trim lines "\n"))
      (indent-region (point-min) (point-max))
      (should (equal (split-string (buffer-string) "\n") lines)))))

(defun fgd-test-errors ()
  (flymake-start)
  (accept-process-output nil 0.1)
  (seq-filter (lambda (diagnostic)
                (= (flymake--severity (flymake-diagnostic-type diagnostic))
                   (flymake--severity :error)))
              (flymake-diagnostics)))

(defun fgd-test-features (flush hover)
  "Edit mod.fgd.  FLUSH sends the changes, and HOVER returns the help at point."
  (fgd-test-go-to "Named")
  (forward-char 3)
  (delete-char 2)
  (funcall flush)
  (let ((diagnostic (car (fgd-test-wait "a diagnostic" #'fgd-test-errors))))
    (should (string-match-p "Nam" (flymake-diagnostic-text diagnostic)))
    (should (= (line-number-at-pos (flymake-diagnostic-beg diagnostic)) 3)))

  (completion-at-point)
  (should (string-match-p (regexp-quote "base(Named) = lamp") (buffer-string)))
  (funcall flush)
  (fgd-test-wait "the diagnostic to clear" (lambda () (not (fgd-test-errors))))

  (fgd-test-go-to "med)")
  (should (string-match-p "Has a name" (funcall hover)))
  (xref-find-definitions (xref-backend-identifier-at-point (xref-find-backend)))
  (should (equal (buffer-name) "base.fgd"))
  (should (equal (thing-at-point 'symbol t) "Named")))

(defun fgd-test-maps (connect hover)
  "Ask HOVER about a class in each map, after calling CONNECT there."
  (dolist (file '("level.map" "room.vmf"))
    (find-file file)
    (funcall connect)
    (fgd-test-go-to "lamp")
    (should (string-match-p "A lamp" (funcall hover)))))

(ert-deftest fgd-test-eglot ()
  (require 'eglot)
  (setq eglot-sync-connect t)
  (find-file "mod.fgd")
  (apply #'eglot (eglot--guess-contact))
  (let ((hover (lambda ()
                 (let (text)
                   (eglot-hover-eldoc-function (lambda (help &rest _) (setq text help)))
                   (fgd-test-wait "hover" (lambda () text))))))
    (fgd-test-features #'eglot--signal-textDocument/didChange hover)
    (fgd-test-maps #'ignore hover)))

(ert-deftest fgd-test-lsp-mode ()
  (setq lsp-auto-guess-root t
        lsp-diagnostics-provider :flymake
        lsp-restart 'ignore
        lsp-client-packages nil
        lsp-enable-snippet nil
        lsp-headerline-breadcrumb-enable nil
        lsp-response-timeout 60)
  (require 'lsp-mode)
  (let ((connect (lambda ()
                   (lsp)
                   (fgd-test-wait "the server" (lambda () (bound-and-true-p lsp-managed-mode)))))
        (hover (lambda ()
                 (let ((reply (lsp-request "textDocument/hover"
                                           (lsp--text-document-position-params))))
                   (lsp--render-on-hover-content (lsp-get reply :contents) t)))))
    (find-file "mod.fgd")
    (funcall connect)
    (fgd-test-features #'lsp--flush-delayed-changes hover)
    (fgd-test-maps connect hover)))
